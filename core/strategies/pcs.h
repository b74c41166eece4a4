#pragma once

#include "core/strategies/catalog.h"

namespace loopwright {

/// Passive Chains Swap, after Sintov, Borum and Bretl. It needs a closed form for every loop.
StrategyInfo passiveChainsSwapStrategy();

/// Why a mechanism's loops cannot be closed by passive chains; nothing if they can.
std::optional<std::string> whyNoPassiveChains(const Mechanism& mechanism);

}  // namespace loopwright
