#include "core/study/manifold_tangents.h"

#include <Eigen/QR>
#include <algorithm>

#include "core/model/closure.h"

namespace loopwright {
namespace {

constexpr int kSliceFreedoms = 2;
constexpr double kLeastIndependence = 1e-3;

/// Takes a direction out of the space onto which `projector` projects. False when it has no part in that space.
bool removeDirection(Eigen::MatrixXd& projector, const Eigen::VectorXd& gradient) {
  const Eigen::VectorXd direction = projector * gradient;
  if (direction.norm() <= kLeastIndependence * gradient.norm()) return false;
  projector -= direction * direction.transpose() / direction.squaredNorm();
  return true;
}

/// Removes the joint that moves most freely, and returns it.
int removeFreestJoint(Eigen::MatrixXd& projector) {
  int joint = 0;
  projector.diagonal().maxCoeff(&joint);
  removeDirection(projector, Eigen::VectorXd::Unit(projector.rows(), joint));
  return joint;
}

}  // namespace

Eigen::MatrixXd tangentBasis(const Mechanism& mechanism, const ConfigView& q, int freedoms,
                             const std::vector<int>& held) {
  const int count = mechanism.jointCount();
  Eigen::MatrixXd jacobian(0, count);
  if (!mechanism.closures.empty())
    closureJacobian(mechanism, mechanism.closures, forwardKinematics(mechanism, q), jacobian);
  Eigen::MatrixXd normals = Eigen::MatrixXd::Zero(count, jacobian.rows() + std::ssize(held));
  normals.leftCols(jacobian.rows()) = jacobian.transpose();
  for (int i = 0; i < std::ssize(held); ++i) normals(held[i], jacobian.rows() + i) = 1;
  Eigen::MatrixXd basis = Eigen::MatrixXd::Zero(count, freedoms);
  basis.bottomRows(freedoms).setIdentity();
  if (normals.size() > 0) basis.applyOnTheLeft(Eigen::ColPivHouseholderQR<Eigen::MatrixXd>(normals).householderQ());
  return basis;
}

std::vector<int> jointsHeldBySlice(const Mechanism& mechanism, const ConfigView& q, int freedoms,
                                   const std::vector<Eigen::VectorXd>& gradients) {
  const Eigen::MatrixXd basis = tangentBasis(mechanism, q, freedoms);
  Eigen::MatrixXd unwanted = basis * basis.transpose();
  int kept = 0;
  for (const Eigen::VectorXd& gradient : gradients)
    if (kept < kSliceFreedoms && removeDirection(unwanted, gradient)) ++kept;
  for (; kept < kSliceFreedoms; ++kept) removeFreestJoint(unwanted);
  std::vector<int> held;
  while (std::ssize(held) < freedoms - kSliceFreedoms) held.push_back(removeFreestJoint(unwanted));
  std::ranges::sort(held);
  return held;
}

}  // namespace loopwright
