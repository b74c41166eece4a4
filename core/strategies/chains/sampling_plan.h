#pragma once

#include <vector>

#include "core/ik/decomposition.h"
#include "core/strategies/chains/closure_range.h"

namespace loopwright {

/// Where the active joints are drawn from.
enum class Guidance {
  None,      ///< Their limits.
  OwnLoop,   ///< The closure range of the loop whose turn it is.
  AllLoops,  ///< What the closure ranges of all loops through a joint have in common, as for a platform on legs.
};

/// The order in which a sample's variables are drawn and its loops are closed. Immutable, so threads share it freely.
struct SamplingPlan {
  struct Draw {
    int variable = 0;
    // Its run of `tests`.
    int firstTest = 0;
    int testCount = 0;
  };

  /// One loop's turn.
  struct Stage {
    std::vector<Draw> draws;
    const ik::PassiveChain* chain = nullptr;  ///< None when the loop is left to be closed numerically.
    int parent = -1;                          ///< The latest earlier stage that sets a variable of this loop.
  };

  const ik::LoopSet* set = nullptr;
  std::vector<Stage> stages;
  std::vector<ReachTest> tests;
  std::vector<int> roots;         ///< By loop, see `OpenedLoop`.
  std::vector<int> outsideLoops;  ///< The variables that no loop passes through.
};

/// With an empty chart every variable is drawn and no loop is closed. The loops and chains must outlive the plan.
SamplingPlan planSampling(const ik::LoopSet& set, const ik::Chart& chart, Guidance guidance);

}  // namespace loopwright
