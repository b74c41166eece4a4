#include "core/problem/assembly.h"

#include "core/collision/checker.h"
#include "core/model/joint_space.h"
#include "core/model/projector.h"

namespace loopwright {

Config assembledConfig(const World& world) {
  constexpr double kEffort = 6e5, kMostAttempts = 4000;
  const Mechanism& mechanism = world.mechanism;
  Config resting = restingConfig(mechanism);
  if (mechanism.closures.empty() || mechanism.joints.empty()) return resting;
  CollisionChecker checker(*world.collision);
  if (checker.isFree(resting)) return resting;
  // An attempt costs about the square of the number of joints, and nothing may be free at all.
  const double attempts = std::min(kMostAttempts, kEffort / std::pow(mechanism.jointCount(), 2));
  Projector projector(mechanism);
  Random random(1);
  Config q = resting;
  for (int attempt = 1; attempt <= attempts; ++attempt) {
    drawJoints(mechanism, random, q);
    q = resting + (q - resting) * (attempt / attempts);
    if (projector.project(q) && checker.isFree(q)) return q;
  }
  return resting;
}

}  // namespace loopwright
