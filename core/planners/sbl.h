#pragma once

#include "core/planners/catalog.h"

namespace loopwright {

/// Sanchez and Latombe's single-query, bi-directional planner with lazy collision checking.
PlannerInfo sblPlanner();

}  // namespace loopwright
