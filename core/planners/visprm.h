#pragma once

#include "core/planners/catalog.h"

namespace loopwright {

/// Simeon, Laumond and Nissoux's visibility roadmap.
PlannerInfo visprmPlanner();

}  // namespace loopwright
