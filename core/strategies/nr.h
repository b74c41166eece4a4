#pragma once

#include "core/strategies/catalog.h"

namespace loopwright {

/// Newton-Raphson projection, as compared by Sintov, Borum and Bretl. It applies to every mechanism.
StrategyInfo newtonRaphsonStrategy();

}  // namespace loopwright
