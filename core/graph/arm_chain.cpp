#include "core/graph/arm_chain.h"

namespace loopwright::kg {

Pose ArmChain::Link::parentFromLink(double jointValue) const {
  const double value = multiplier * jointValue + offset;
  Pose pose = parentFromJoint;
  if (slides)
    pose.translation() += parentFromJoint.linear() * axis * value;
  else
    pose.linear() = parentFromJoint.linear() * rotationAbout(axis, value);
  return pose;
}

Vector3 ArmChain::position(const ArmConfig& q) const {
  Vector3 carried = point;
  for (auto link = links.rbegin(); link != links.rend(); ++link)
    carried = link->parentFromLink(q[link->joint]) * carried;
  return carried;
}

Matrix3 ArmChain::jacobian(const ArmConfig& q) const {
  Vector3 carried = point;
  Matrix3 columns = Matrix3::Zero();
  for (auto link = links.rbegin(); link != links.rend(); ++link) {
    columns.col(link->joint) += link->multiplier * (link->slides ? link->axis : link->axis.cross(carried));
    const Pose pose = link->parentFromLink(q[link->joint]);
    columns = pose.linear() * columns;
    carried = pose * carried;
  }
  return columns;
}

double ArmChain::manipulability(const ArmConfig& q) const {
  const Matrix3 columns = jacobian(q);
  return ellipsoidMeasure(columns * columns.transpose(), dimension);
}

ArmConfig ArmChain::difference(const ArmConfig& from, const ArmConfig& to) const {
  ArmConfig change = to - from;
  for (int i = 0; i < jointCount(); ++i)
    if (joints[i].wraps) change[i] = wrapAngle(change[i]);
  return change;
}

double ellipsoidMeasure(const Matrix3& gram, int dimension) {
  // The sum of the principal minors of one size is the product of that many eigenvalues, when the others are zero.
  const double trace = gram.trace();
  const double product = dimension == 3   ? gram.determinant()
                         : dimension == 2 ? (trace * trace - gram.squaredNorm()) / 2
                                          : trace;
  return std::sqrt(std::max(product, 0.0));
}

}  // namespace loopwright::kg
