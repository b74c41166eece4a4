#pragma once

#include <optional>
#include <span>

#include "core/ik/closed_form.h"

namespace loopwright::ik {

/// The angle by which a joint leaves the planes with this normal; infinite if that is more than rounding in a file.
double tilt(const Axis& axis, const Vector3& normal);

/// What is known of a chain before its axes are looked at.
struct ChainShape {
  int axisCount = 6;  ///< 3 in a plane, 4 with a ball joint, otherwise 6.
  int ball = -1;      ///< Which axis stands for the ball joint.
  double size = 1;    ///< A typical length.
};

/// The closed form that fits best in all `probes`, the chain's axes in some random configurations.
/// It does not ask whether the joints are independent.
std::optional<ClosedForm> recognise(std::span<const Axes> probes, const ChainShape& shape);

}  // namespace loopwright::ik
