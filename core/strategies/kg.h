#pragma once

#include "core/strategies/catalog.h"

namespace loopwright {

/// Corves and Shahidi's kinematic graph. The planner `astar` builds and searches the graph; the strategy holds its
/// resolutions and gives the local motion, which on an open chain is a straight line.
StrategyInfo kinematicGraphStrategy();

}  // namespace loopwright
