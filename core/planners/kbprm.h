#pragma once

#include "core/planners/catalog.h"

namespace loopwright {

/// Han and Amato's kinematics-based probabilistic roadmap, for a mechanism that floats.
PlannerInfo kbprmPlanner();

}  // namespace loopwright
