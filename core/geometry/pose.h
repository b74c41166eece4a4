#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

namespace loopwright {

using Vector3 = Eigen::Vector3d;
using Matrix3 = Eigen::Matrix3d;
using Bounds = Eigen::AlignedBox3d;
/// Named for the frames that it relates: `worldFromLink * pointInLink` is a point in the world.
using Pose = Eigen::Isometry3d;

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kTurn = 2 * kPi;

/// The same angle in [-pi, pi].
inline double wrapAngle(double angle) { return std::abs(angle) <= kPi ? angle : std::remainder(angle, kTurn); }

/// URDF's convention: about the fixed x, then y, then z axis.
Matrix3 rotationFromRpy(const Vector3& rpy);
Vector3 rpyFromRotation(const Matrix3& rotation);
/// Axis times angle, the angle in [0, pi].
Vector3 rotationVector(const Matrix3& rotation);
Matrix3 rotationAbout(const Vector3& unitAxis, double angle);
/// A rotation whose third column is `unitAxis`.
Matrix3 basisWithZ(const Vector3& unitAxis);

/// A pose as users write it, kept in that form so that saving a file changes no digit.
struct Placement {
  Vector3 xyz = Vector3::Zero();
  Vector3 rpy = Vector3::Zero();

  Pose pose() const;
  static Placement from(const Pose& pose);
  bool operator==(const Placement&) const = default;
};

}  // namespace loopwright
