#pragma once

#include <array>

#include "core/geometry/pose.h"

namespace loopwright::ik {

/// The line that a joint turns about or slides along.
struct Axis {
  Vector3 direction = Vector3::UnitZ();
  Vector3 point = Vector3::Zero();
  bool slides = false;

  /// How fast `carried` moves for a unit of the joint's speed.
  Vector3 velocityOf(const Vector3& carried) const { return slides ? direction : direction.cross(carried - point); }
  Vector3 across(const Vector3& vector) const { return vector - direction.dot(vector) * direction; }
  double distanceTo(const Vector3& other) const { return across(other - point).norm(); }
  Axis flipped() const { return {-direction, point, slides}; }
};

/// The point of `first` that is nearest to `second`; any point of it if they are parallel.
inline Vector3 nearestPoint(const Axis& first, const Axis& second) {
  const Vector3 slant = second.across(first.direction);
  const double squaredSine = slant.squaredNorm();
  if (squaredSine < 1e-12) return first.point;
  return first.point + first.direction * (slant.dot(second.point - first.point) / squaredSine);
}

/// How far a joint has moved. A turn is kept as its cosine and sine, which is how the solvers find and use it.
struct Move {
  double cosine = 1;
  double sine = 0;
  double shift = 0;

  static Move of(const Axis& axis, double value) {
    return axis.slides ? Move{.shift = value} : Move{std::cos(value), std::sin(value)};
  }
  double valueOn(const Axis& axis) const { return axis.slides ? shift : std::atan2(sine, cosine); }
  Move undone() const { return {cosine, -sine, -shift}; }
};

inline Vector3 turned(const Axis& axis, const Move& move, const Vector3& vector) {
  const Vector3& h = axis.direction;
  return move.cosine * vector + move.sine * h.cross(vector) + (1 - move.cosine) * h.dot(vector) * h;
}

inline Vector3 moved(const Axis& axis, const Move& move, const Vector3& point) {
  if (axis.slides) return point + move.shift * axis.direction;
  return axis.point + turned(axis, move, point - axis.point);
}

inline constexpr int kMostAxes = 6;
using Axes = std::array<Axis, kMostAxes>;
/// A value for each axis.
using AxisValues = std::array<double, kMostAxes>;

/// Inverse kinematics as a product of exponentials: the moves about `axes`, the last one first, must make `motion`.
struct Task {
  Axes axes;
  Pose motion = Pose::Identity();
};

}  // namespace loopwright::ik
