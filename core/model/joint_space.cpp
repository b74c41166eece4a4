#include "core/model/joint_space.h"

#include "core/model/linkage_shapes.h"
#include "core/model/projector.h"

namespace loopwright {

std::optional<int> jointPastLimit(const Mechanism& mechanism, const ConfigView& q) {
  for (int i = 0; i < mechanism.jointCount(); ++i)
    if (!(q[i] >= mechanism.joints[i].lower && q[i] <= mechanism.joints[i].upper)) return i;
  return std::nullopt;
}

void clampToLimits(const Mechanism& mechanism, ConfigRef q) {
  for (int i = 0; i < mechanism.jointCount(); ++i)
    q[i] = std::clamp(q[i], mechanism.joints[i].lower, mechanism.joints[i].upper);
}

void drawJoints(const Mechanism& mechanism, Random& random, ConfigRef q) {
  for (int i = 0; i < mechanism.jointCount(); ++i)
    q[i] = random.uniform(mechanism.joints[i].drawLower, mechanism.joints[i].drawUpper);
}

void unwrapNear(const Mechanism& mechanism, const ConfigView& reference, ConfigRef q) {
  for (int i = 0; i < mechanism.jointCount(); ++i)
    if (mechanism.joints[i].wraps && std::abs(q[i] - reference[i]) > kPi)
      q[i] = reference[i] + wrapAngle(q[i] - reference[i]);
}

Config restingConfig(const Mechanism& mechanism) {
  Config zero = Config::Zero(mechanism.jointCount());
  restLinkages(mechanism, zero);
  clampToLimits(mechanism, zero);
  if (isClosedLinkage(mechanism, zero)) return zero;
  Projector projector(mechanism);
  Random random(1);
  Config q = zero;
  constexpr int kAttempts = 100;
  for (int attempt = 1; attempt <= kAttempts; ++attempt) {
    if (projector.project(q)) return q;
    // Zero is often singular. Stray from it a little more each time.
    drawJoints(mechanism, random, q);
    q = zero + (q - zero) * std::min(1.0, attempt / 20.0);
  }
  return zero;
}

double pathLength(const Path& path) {
  double length = 0;
  for (size_t i = 1; i < path.size(); ++i) length += (path[i] - path[i - 1]).norm();
  return length;
}

}  // namespace loopwright
