#pragma once

#include <array>
#include <variant>

#include "core/model/lane_chain.h"

namespace loopwright {

/// Every primitive and voxel: a box, swept by a disc in its xy plane and then by a ball.
struct Rounded {
  Vector3 centre = Vector3::Zero();
  Vector3 half = Vector3::Zero();
  double disc = 0;
  double ball = 0;

  /// The farthest point along `direction`, before the ball is added.
  Vector3 support(const Vector3& direction) const {
    Vector3 point(std::copysign(half.x(), direction.x()), std::copysign(half.y(), direction.y()),
                  std::copysign(half.z(), direction.z()));
    if (disc > 0) {
      const double across = direction.head<2>().norm();
      if (across > 0) point.head<2>() += direction.head<2>() * (disc / across);
    }
    return point + centre;
  }
  Vector3 inside() const { return centre; }
};

struct Triangle {
  std::array<Vector3, 3> corners;
  static constexpr double ball = 0;

  Vector3 support(const Vector3& direction) const {
    const double a = corners[0].dot(direction), b = corners[1].dot(direction), c = corners[2].dot(direction);
    return corners[a > b ? (a > c ? 0 : 2) : (b > c ? 1 : 2)];
  }
  Vector3 inside() const { return (corners[0] + corners[1] + corners[2]) / 3; }
};

/// The smallest part of a body.
using Piece = std::variant<Rounded, Triangle>;

/// The exact distance, by Bullet; 0 when they touch.
double exactDistance(const Piece& a, const Piece& b, const Rigid& aFromB);

}  // namespace loopwright
