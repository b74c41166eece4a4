#pragma once

#include <optional>

#include "core/geometry/pose.h"

namespace loopwright {

struct SavedCamera;

/// A place on the screen, or its size, in pixels from the top left.
using Pixel = Eigen::Vector2d;

struct Ray {
  Vector3 origin = Vector3::Zero();
  Vector3 direction = Vector3::UnitX();  ///< Of unit length.

  Vector3 at(double distance) const { return origin + direction * distance; }
  /// Where it meets the plane through `point`; nothing when that is behind it or nearly edge on.
  std::optional<Vector3> meetPlane(const Vector3& point, const Vector3& normal) const;
};

/// Looks at a target from a point on a sphere round it, with z up.
struct Camera {
  Vector3 target = Vector3::Zero();
  double distance = 3;
  double yaw = -1.15;  ///< The bearing of the eye from the target, anticlockwise from x.
  double pitch = 0.42;
  double fieldOfView = 0.55;  ///< Vertical, in radians.
  bool orthographic = false;

  static Camera from(const SavedCamera& saved);

  /// Columns: right, up, and from the target toward the eye.
  Matrix3 axes() const;
  Vector3 eye() const { return target + axes().col(2) * distance; }
  /// Shows at least `depth` metres on either side of the target.
  Eigen::Matrix4d clipFromWorld(double aspect, double depth) const;

  /// Nothing for a point behind the eye.
  std::optional<Pixel> project(const Vector3& point, const Pixel& screen) const;
  Ray rayThrough(const Pixel& pixel, const Pixel& screen) const;
  double metresPerPixel(const Vector3& point, const Pixel& screen) const;

  void orbit(double yawChange, double pitchChange);
  /// Moves so that the target's plane follows the pointer.
  void pan(const Pixel& drag, const Pixel& screen);
  /// Scales the distance, keeping what is under `pixel` in place.
  void zoom(double factor, const Pixel& pixel, const Pixel& screen);
  /// Keeps the direction, and comes as near as shows the whole box.
  void fit(const Bounds& box, double aspect);
};

}  // namespace loopwright
