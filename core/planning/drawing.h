#pragma once

#include "core/planners/catalog.h"
#include "core/planners/search.h"

namespace loopwright {

/// Traces the strokes of a problem that has a drawing, by Algorithms 2 to 4 of Tang, Thomas, Coleman and Amato. The
/// search's strategy must be rd. `planner` finds the ways to and between the strokes, with the pen up, and `smooth`
/// shortens those. Gives a proven path, or nothing once the search should stop.
std::optional<Path> drawStrokes(Search& search, const PlannerInfo& planner, bool smooth);

}  // namespace loopwright
