#include "render/camera.h"

#include <algorithm>

#include "core/model/scene.h"

namespace loopwright {
namespace {

constexpr double kNearest = 1e-3;
constexpr double kFarthest = 1e6;
constexpr double kOrthographicSetBack = 20;  // In distances: rays start behind all that is in view.

}  // namespace

std::optional<Vector3> Ray::meetPlane(const Vector3& point, const Vector3& normal) const {
  const double slope = direction.dot(normal);
  if (std::abs(slope) < 0.02) return std::nullopt;
  const double distance = (point - origin).dot(normal) / slope;
  return distance > 0 ? std::optional(at(distance)) : std::nullopt;
}

Camera Camera::from(const SavedCamera& saved) {
  const Vector3 back = saved.eye - saved.target;
  const double across = back.head<2>().norm();
  return {.target = saved.target,
          .distance = std::max(back.norm(), kNearest),
          .yaw = across > 0 ? std::atan2(back.y(), back.x()) : -kPi / 2,
          .pitch = std::atan2(back.z(), across),
          .fieldOfView = saved.fieldOfView};
}

Matrix3 Camera::axes() const {
  const Vector3 back(std::cos(pitch) * std::cos(yaw), std::cos(pitch) * std::sin(yaw), std::sin(pitch));
  const Vector3 right(-std::sin(yaw), std::cos(yaw), 0);
  Matrix3 columns;
  columns << right, back.cross(right), back;
  return columns;
}

Eigen::Matrix4d Camera::clipFromWorld(double aspect, double depth) const {
  Eigen::Matrix4d eyeFromWorld = Eigen::Matrix4d::Identity(), clipFromEye = Eigen::Matrix4d::Zero();
  eyeFromWorld.topLeftCorner<3, 3>() = axes().transpose();
  eyeFromWorld.topRightCorner<3, 1>() = -axes().transpose() * eye();
  const double near = orthographic ? distance - depth : distance / 40, far = distance + depth;
  clipFromEye(1, 1) = 1 / (std::tan(fieldOfView / 2) * (orthographic ? distance : 1));
  clipFromEye(0, 0) = clipFromEye(1, 1) / aspect;
  clipFromEye(2, 2) = -(orthographic ? 2 : far + near) / (far - near);
  clipFromEye(2, 3) = -(orthographic ? far + near : 2 * far * near) / (far - near);
  clipFromEye(3, orthographic ? 3 : 2) = orthographic ? 1 : -1;
  return clipFromEye * eyeFromWorld;
}

double Camera::metresPerPixel(const Vector3& point, const Pixel& screen) const {
  const double depth = orthographic ? distance : distance - axes().col(2).dot(point - target);
  return 2 * depth * std::tan(fieldOfView / 2) / screen.y();
}

std::optional<Pixel> Camera::project(const Vector3& point, const Pixel& screen) const {
  const double scale = metresPerPixel(point, screen);
  if (!(scale > 0)) return std::nullopt;
  const Vector3 local = axes().transpose() * (point - target);
  return screen / 2 + Pixel(local.x(), -local.y()) / scale;
}

Ray Camera::rayThrough(const Pixel& pixel, const Pixel& screen) const {
  const Matrix3 frame = axes();
  const Pixel offset = (pixel - screen / 2) * metresPerPixel(target, screen);
  const Vector3 point = target + frame.col(0) * offset.x() - frame.col(1) * offset.y();
  if (orthographic) return {point + frame.col(2) * distance * kOrthographicSetBack, -frame.col(2)};
  return {eye(), (point - eye()).normalized()};
}

void Camera::orbit(double yawChange, double pitchChange) {
  yaw = wrapAngle(yaw + yawChange);
  pitch = std::clamp(pitch + pitchChange, -kPi / 2, kPi / 2);
}

void Camera::pan(const Pixel& drag, const Pixel& screen) {
  target += axes() * Vector3(-drag.x(), drag.y(), 0) * metresPerPixel(target, screen);
}

void Camera::zoom(double factor, const Pixel& pixel, const Pixel& screen) {
  pan(screen / 2 - pixel, screen);
  distance = std::clamp(distance * factor, kNearest, kFarthest);
  pan(pixel - screen / 2, screen);
}

void Camera::fit(const Bounds& box, double aspect) {
  if (box.isEmpty()) return;
  constexpr double kMargin = 1.06;
  const double slope = std::tan(fieldOfView / 2) / kMargin;
  target = box.center();
  distance = 10 * kNearest;
  for (int i = 0; i < 8; ++i) {
    const Vector3 corner = axes().transpose() * (box.corner(static_cast<Bounds::CornerType>(i)) - target);
    const double across = std::max(std::abs(corner.x()) / aspect, std::abs(corner.y()));
    distance = std::max(distance, across / slope + (orthographic ? 0 : corner.z()));
  }
}

}  // namespace loopwright
