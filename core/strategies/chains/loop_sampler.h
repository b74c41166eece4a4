#pragma once

#include "core/base/random.h"
#include "core/strategies/chains/sampling_plan.h"

namespace loopwright {

/// Draws the active variables in the order of a plan, and closes each loop on a random branch.
/// Holds scratch memory: one for each thread. The plan must outlive it.
class LoopSampler {
 public:
  explicit LoopSampler(const SamplingPlan& plan);

  /// One attempt, for all variables. It begins again when a closure range is empty, as Cortés and Siméon do, and ends
  /// when a passive chain cannot follow the first draws. Later stages that fail go back only as far as they must.
  bool sample(Random& random, ConfigRef values);

  /// The values that a draw may take, given the variables that the plan sets before it.
  Intervals rangeOf(const SamplingPlan::Draw& draw, const ConfigView& values);

 private:
  /// The ends of a loop's two active subchains, in the frame of its root.
  struct Ends {
    std::int64_t round = -1;
    int front = 0;
    int back = 0;
    Pose beforeFront, afterBack;
  };

  Vector3 centreSeen(const ReachTest& test, const ConfigView& values);
  void findRange(const SamplingPlan::Draw& draw, const ConfigView& values);
  bool drawStage(const SamplingPlan::Stage& stage, Random& random, ConfigRef values);
  bool closeLoop(const ik::PassiveChain& chain, Random& random, ConfigRef values) const;
  int stageToRepeat(int failed);

  const SamplingPlan& plan_;
  std::vector<Ends> ends_;
  std::int64_t round_ = 0;  ///< Ends of an earlier round are stale.
  std::vector<int> tries_;
  Intervals range_, scratch_;
};

}  // namespace loopwright
