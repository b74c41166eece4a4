#pragma once

#include "core/planners/catalog.h"

namespace loopwright {

/// Kuffner and LaValle's RRT-Connect.
PlannerInfo birrtPlanner();

}  // namespace loopwright
