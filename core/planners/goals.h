#pragma once

#include <memory>
#include <vector>

#include "core/base/random.h"
#include "core/model/projector.h"
#include "core/problem/problem.h"

namespace loopwright {

/// Draws closed configurations, within the limits, that put a frame at its goal. One for each thread.
/// Where the mechanism with that frame pinned has a closed form, it lists every branch, the nearest to the start
/// first, and then draws the redundant joints and whole turns at random. Otherwise it projects random configurations.
class GoalSampler {
 public:
  GoalSampler(const Mechanism& mechanism, const FrameGoal& goal, Config start);
  ~GoalSampler();

  /// One attempt; contact is not tested. Over many attempts it reaches every branch.
  bool draw(Random& random, ConfigRef q);

 private:
  class ClosedForm;

  const Mechanism& mechanism_;
  Projector projector_;
  Config start_;
  std::unique_ptr<ClosedForm> closedForm_;
  int attempts_ = 0;
};

}  // namespace loopwright
