#pragma once

#include "core/ik/axis.h"

namespace loopwright::ik {

/// One way for three joints to place a point.
struct Placing {
  std::array<Move, 3> moves;
  double determinant = 0;  ///< Of the point's velocities.
};

/// There are four; the rest is room for a double root that rounding shows twice.
inline constexpr int kMostPlacings = 8;

struct Placings {
  std::array<Placing, kMostPlacings> placings;
  int count = 0;
};

/// All turns about the first three axes that carry `from` to `to`, by Pieper's quartic.
/// The first two axes neither meet nor are parallel.
Placings placeSkew(const Axes& axes, const Vector3& from, const Vector3& to);

}  // namespace loopwright::ik
