#pragma once

#include <span>

#include "core/model/kinematics.h"

namespace loopwright {

struct ClosureGap {
  double metres = 0;
  double radians = 0;

  bool within(const ClosureGap& allowed) const { return metres <= allowed.metres && radians <= allowed.radians; }
};

/// How far a closure may be open in a valid path.
inline constexpr ClosureGap kGapAtWaypoints{1e-6, 1e-6};
inline constexpr ClosureGap kGapBetweenWaypoints{5e-4, 2e-3};

ClosureGap gapOf(const Closure& closure, const FramePoses& poses);
/// The largest distance and the largest angle over all closures.
ClosureGap widestGap(const Mechanism& mechanism, const FramePoses& poses);

int equationCount(std::span<const Closure> closures);

/// Each closure's offset in the world, then its rotation vector in the frame of its side b (two entries for a
/// revolute closure, none for a spherical one). Rows may depend on each other, as in a planar loop.
void closureResidual(std::span<const Closure> closures, const FramePoses& poses, Eigen::VectorXd& residual);
/// The derivative of that residual by the joints, exact however far open the closures are.
void closureJacobian(const Mechanism& mechanism, std::span<const Closure> closures, const FramePoses& poses,
                     Eigen::MatrixXd& jacobian);

/// The number of joints less the rank of the closure equations at typical closed configurations.
int mobility(const Mechanism& mechanism);

}  // namespace loopwright
