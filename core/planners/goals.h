#pragma once

#include <optional>

#include "core/base/random.h"
#include "core/model/projector.h"
#include "core/problem/problem.h"

namespace loopwright {

/// Draws closed configurations, within the limits, that put a frame at its goal. One for each thread.
class GoalSampler {
 public:
  GoalSampler(const Mechanism& mechanism, const FrameGoal& goal, Config start);

  /// One attempt; contact is not tested. Over many attempts it reaches every branch.
  bool draw(Random& random, ConfigRef q);

 private:
  const Mechanism& mechanism_;
  Projector projector_;
  std::optional<Config> firstGuess_;
};

}  // namespace loopwright
