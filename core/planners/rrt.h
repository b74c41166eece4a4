#pragma once

#include "core/planners/catalog.h"

namespace loopwright {

/// LaValle's rapidly-exploring random tree, with a bias toward the goal.
PlannerInfo rrtPlanner();

}  // namespace loopwright
