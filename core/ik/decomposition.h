#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/ik/passive_chain.h"

namespace loopwright::ik {

/// One passive chain for each loop, in the order of solving: none moves a joint of an earlier loop.
/// The remaining, active, variables are coordinates on each branch of the closed configurations.
using Chart = std::vector<const PassiveChain*>;

/// A mechanism's loops and the ways to close them in closed form. Takes time near linear in the mechanism's size.
/// Immutable, so threads share it freely.
class Decomposition {
 public:
  struct Options {
    int charts = 0;              ///< At most so many; 0 for as many as pay.
    std::vector<Closure> extra;  ///< Closed with the mechanism's own, for example to pin a frame.
  };

  Decomposition(const Mechanism& mechanism, const Options& options);
  Decomposition(const Decomposition&) = delete;
  Decomposition& operator=(const Decomposition&) = delete;

  const LoopSet& loops() const { return loops_; }
  /// The most natural first. Empty when there is no loop or no closed form.
  const std::vector<Chart>& charts() const { return charts_; }
  /// Why there is no chart, in words for the user.
  const std::optional<std::string>& whyNoChart() const { return whyNoChart_; }

 private:
  void findCharts(int wanted, const std::vector<Closure>& closures);

  LoopSet loops_;
  std::vector<std::vector<PassiveChain>> candidates_;  ///< By loop.
  std::vector<Chart> charts_;
  std::optional<std::string> whyNoChart_;
};

/// Which of a branch's whole-turn copies within the limits are wanted.
enum class Turns { All, Nearest };

/// Every way to close the loops with the active variables of `values`, on all branches, up to `most`.
std::vector<Config> allSolutions(const LoopSet& set, const Chart& chart, const ConfigView& values, Turns turns,
                                 int most);

}  // namespace loopwright::ik
