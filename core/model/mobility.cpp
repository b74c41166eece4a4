#include <Eigen/QR>

#include "core/model/joint_space.h"
#include "core/model/linkage_layout.h"
#include "core/model/projector.h"

namespace loopwright {
namespace {

/// Each loop of a linkage takes one freedom for each dimension, unless a rigid ear may repeat what others demand.
std::optional<int> countedMobility(const Mechanism& mechanism) {
  constexpr size_t kLargestRanked = 200'000;  // Joints times closures.
  const bool canRank = mechanism.joints.size() * mechanism.closures.size() <= kLargestRanked;
  int freedoms = mechanism.jointCount(), loops = 0;
  for (const LinkageLayout* layout : linkagesOf(mechanism)) {
    if (layout->tree.rigidEar >= 0 && canRank) return std::nullopt;
    freedoms -= layout->loopCount * layout->graph.dimension;
    loops += layout->loopCount;
  }
  return loops == std::ssize(mechanism.closures) ? std::optional(std::max(freedoms, 0)) : std::nullopt;
}

}  // namespace

int mobility(const Mechanism& mechanism) {
  if (mechanism.closures.empty() || mechanism.joints.empty()) return mechanism.jointCount();
  if (const std::optional<int> counted = countedMobility(mechanism)) return *counted;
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
