#include "core/geometry/pose.h"

namespace loopwright {

Matrix3 rotationAbout(const Vector3& unitAxis, double angle) {
  return Eigen::AngleAxisd(angle, unitAxis).toRotationMatrix();
}

Matrix3 rotationFromRpy(const Vector3& rpy) {
  return rotationAbout(Vector3::UnitZ(), rpy.z()) * rotationAbout(Vector3::UnitY(), rpy.y()) *
         rotationAbout(Vector3::UnitX(), rpy.x());
}

Vector3 rpyFromRotation(const Matrix3& rotation) {
  const double level = std::hypot(rotation(0, 0), rotation(1, 0));
  const double yaw = level < 1e-12 ? 0 : std::atan2(rotation(1, 0), rotation(0, 0));
  // Roll is read after the yaw is undone, so the three angles agree even where the pitch is a right angle.
  const Matrix3 rest = rotationAbout(Vector3::UnitZ(), -yaw) * rotation;
  return {std::atan2(-rest(1, 2), rest(1, 1)), std::atan2(-rotation(2, 0), level), yaw};
}

Vector3 rotationVector(const Matrix3& rotation) {
  const Eigen::AngleAxisd turn(rotation);
  return turn.angle() * turn.axis();
}

Matrix3 basisWithZ(const Vector3& unitAxis) {
  const Vector3 hint = std::abs(unitAxis.x()) < 0.9 ? Vector3::UnitX() : Vector3::UnitY();
  Matrix3 basis;
  basis.col(0) = (hint - hint.dot(unitAxis) * unitAxis).normalized();
  basis.col(1) = unitAxis.cross(basis.col(0));
  basis.col(2) = unitAxis;
  return basis;
}

Pose Placement::pose() const {
  Pose result = Pose::Identity();
  result.linear() = rotationFromRpy(rpy);
  result.translation() = xyz;
  return result;
}

Placement Placement::from(const Pose& pose) { return {pose.translation(), rpyFromRotation(pose.linear())}; }

}  // namespace loopwright
