#pragma once

#include "core/strategies/catalog.h"

namespace loopwright {

/// Random Singularity Sampling, after Sintov, Borum and Bretl. It needs a closed form for every loop.
StrategyInfo singularitySamplingStrategy();

}  // namespace loopwright
