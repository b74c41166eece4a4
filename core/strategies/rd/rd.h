#pragma once

#include "core/strategies/catalog.h"

namespace loopwright {

/// Tang, Thomas, Coleman and Amato's reachable-distance space, for linkages and loops of parallel revolute joints.
StrategyInfo reachableDistanceStrategy();

}  // namespace loopwright
