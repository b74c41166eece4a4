#include "core/study/path_profile.h"

#include <Eigen/Eigenvalues>

#include "core/base/cancelled.h"
#include "core/collision/contacts.h"
#include "core/study/manifold_tangents.h"

namespace loopwright {
namespace {

using Vector6 = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

constexpr double kLeastSingularValue = 1e-3;  // A direction that never gets past it is no freedom of the frame.

/// The largest first.
Vector6 singularValues(const Eigen::MatrixXd& jacobian) {
  const Eigen::SelfAdjointEigenSolver<Matrix6> solver(jacobian.lazyProduct(jacobian.transpose()).eval(),
                                                      Eigen::EigenvaluesOnly);
  return solver.eigenvalues().reverse().cwiseMax(0).cwiseSqrt();
}

}  // namespace

std::vector<Moment> profileMotion(const World& world, const std::function<Config(double)>& configAt, double duration,
                                  int count, const std::stop_token& stop) {
  const Mechanism& mechanism = world.mechanism;
  const int freedoms = mechanism.jointCount() <= kMostJointsForTangents ? mobility(mechanism) : 0;
  const int frame = tracedFrame(mechanism);
  std::vector<Moment> moments;
  std::vector<Vector6> values(count, Vector6::Zero());
  Eigen::Index rank = 0;
  for (int i = 0; i < count; ++i) {
    throwIfStopped(stop);
    const double seconds = duration * i / (count - 1);
    const Config q = configAt(seconds);
    const FramePoses poses = forwardKinematics(mechanism, q);
    moments.push_back({seconds, q, nearestPair(*world.collision, poses).distance, widestGap(mechanism, poses)});
    if (freedoms == 0) continue;
    values[i] = singularValues(frameJacobian(mechanism, poses, frame, poses[frame].translation()) *
                               tangentBasis(mechanism, q, freedoms));
    rank = std::max(rank, (values[i].array() > kLeastSingularValue).count());
  }
  for (int i = 0; i < count; ++i) moments[i].manipulability = rank > 0 ? values[i].head(rank).prod() : std::nan("");
  return moments;
}

Table profileTable(const Mechanism& mechanism, const std::vector<Moment>& moments) {
  Table table;
  for (const char* key : {"time", "clearance", "closure_distance", "closure_angle", "manipulability"})
    table.columns.push_back({key, key});
  for (const Joint& joint : mechanism.joints) table.columns.push_back({joint.name, joint.name});
  for (const Moment& moment : moments) {
    Table::Row& row = table.rows.emplace_back(
        Table::Row{moment.seconds, moment.clearance, moment.gap.metres, moment.gap.radians, moment.manipulability});
    row.insert(row.end(), moment.config.begin(), moment.config.end());
  }
  return table;
}

}  // namespace loopwright
