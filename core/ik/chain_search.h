#pragma once

#include <vector>

#include "core/ik/passive_chain.h"

namespace loopwright::ik {

/// The runs of a loop's joints that have a closed form and as many freedoms as the closure takes away. A run may
/// leave out a joint or two, which stay active. Of a long loop, only runs at the closure and a spread of others are
/// tried. With `open`, no run passes from the last joint to the first.
std::vector<PassiveChain> findPassiveChains(const LoopSet& set, const Loop& loop, bool open = false);

/// Whether `a` is the more natural choice: on one side of the closure, compact, quick to solve and far-reaching.
bool preferable(const PassiveChain& a, const PassiveChain& b);

}  // namespace loopwright::ik
