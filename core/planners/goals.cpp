#include "core/planners/goals.h"

#include "core/model/joint_space.h"

namespace loopwright {

GoalSampler::GoalSampler(const Mechanism& mechanism, const FrameGoal& goal, Config start)
    : mechanism_(mechanism),
      projector_(mechanism, {pinFrame(goal.frame, goal.position, goal.rotation)}),
      firstGuess_(std::move(start)) {}

bool GoalSampler::draw(Random& random, ConfigRef q) {
  // From the start first: that usually gives the goal on the start's own branch.
  if (firstGuess_)
    q = *std::exchange(firstGuess_, std::nullopt);
  else
    drawJoints(mechanism_, random, q);
  return projector_.project(q);
}

}  // namespace loopwright
