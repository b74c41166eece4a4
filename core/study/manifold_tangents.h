#pragma once

#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

/// Tangents come from dense matrices, which take too long past this.
inline constexpr int kMostJointsForTangents = 400;

/// Orthonormal columns along which the loops stay closed and the `held` joints still, to first order.
/// `freedoms` says how many there are, so that a singular or slightly open `q` gives no other number.
Eigen::MatrixXd tangentBasis(const Mechanism& mechanism, const ConfigView& q, int freedoms,
                             const std::vector<int>& held = {});

/// The joints to hold at `q` so that two of the mechanism's `freedoms` remain. Those two change the first quantities,
/// of the ones with these gradients, that can change independently.
std::vector<int> jointsHeldBySlice(const Mechanism& mechanism, const ConfigView& q, int freedoms,
                                   const std::vector<Eigen::VectorXd>& gradients);

}  // namespace loopwright
