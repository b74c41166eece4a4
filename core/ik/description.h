#pragma once

#include <string>
#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

struct LoopSummary {
  int closure = 0;          ///< In `Mechanism::closures`.
  std::vector<int> joints;  ///< In order round the loop.
  bool planar = false;
};

struct PassiveChainSummary {
  int closure = 0;
  std::vector<int> joints;
  bool includesClosure = false;  ///< Whether the closure's own pin or ball is one of its joints.
  std::string geometry;          ///< Such as "spherical wrist".
  int branches = 0;              ///< At most, not counting whole turns.
  double defect = 0;             ///< By how much the axes miss that geometry, in metres or radians.
  std::string text;              ///< All of this in one line.
};

/// What the analysis of a mechanism finds, for showing to the user.
struct LoopReport {
  std::vector<LoopSummary> loops;  ///< In the order of the first choice, if there is one.
  /// The choices that `pcs` swaps between, of which `rss` and `rlg` take the first.
  /// Each has one passive chain for every loop, in the order of solving.
  std::vector<std::vector<PassiveChainSummary>> choices;
  std::string whyNoClosedForm;     ///< Empty when there are choices, or no loops.
  std::vector<std::string> lines;  ///< The same as text, shortened for large mechanisms.
};

LoopReport describeLoops(const Mechanism& mechanism);

}  // namespace loopwright
