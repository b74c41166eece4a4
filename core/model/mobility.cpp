#include <Eigen/QR>

#include "core/model/joint_space.h"
#include "core/model/projector.h"

namespace loopwright {

int mobility(const Mechanism& mechanism) {
  if (mechanism.closures.empty() || mechanism.joints.empty()) return mechanism.jointCount();
  constexpr int kAttempts = 20, kEnoughClosed = 3;
  Projector projector(mechanism);
  Random random(1);
  Config q(mechanism.jointCount());
  Eigen::MatrixXd jacobian;
  Eigen::ColPivHouseholderQR<Eigen::MatrixXd> decomposition;
  decomposition.setThreshold(1e-7);
  // The rank only ever drops at special configurations, so the highest seen is the typical one.
  Eigen::Index rank = 0;
  int closed = 0;
  for (int attempt = 0; attempt < kAttempts && closed < kEnoughClosed; ++attempt) {
    drawJoints(mechanism, random, q);
    if (!projector.project(q, {.tolerance = 1e-10, .keepLimits = false})) continue;
    ++closed;
    closureJacobian(mechanism, mechanism.closures, forwardKinematics(mechanism, q), jacobian);
    rank = std::max(rank, decomposition.compute(jacobian).rank());
  }
  return closed > 0 ? mechanism.jointCount() - static_cast<int>(rank) : 0;
}

}  // namespace loopwright
