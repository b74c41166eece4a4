#pragma once

#include "core/strategies/catalog.h"

namespace loopwright {

/// The Random Loop Generator of Cortés and Siméon. Without a closed form it closes the loops numerically.
StrategyInfo randomLoopGeneratorStrategy();

}  // namespace loopwright
