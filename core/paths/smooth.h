#pragma once

#include "core/planners/search.h"

namespace loopwright {

/// Shortens a valid path by shortcuts along the constraint, each proven before it is taken, so the path is valid
/// whenever it stops. `effort` is how many contact tests it may spend: a count and not a time, so that a seed repeats.
Path shorten(Search& search, const Path& path, std::int64_t effort);

}  // namespace loopwright
