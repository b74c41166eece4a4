#include "ui/editing/posing.h"

#include <Eigen/Cholesky>

#include "core/base/deadline.h"
#include "core/ik/arm.h"
#include "core/model/projector.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/planning.h"

namespace loopwright::ui {
namespace {

// Short steps keep a loop on its branch.
constexpr double kLongestStep = 0.08;
constexpr double kShortestStep = 1e-4;
constexpr double kLongestCorrection = 0.5;
constexpr int kMostPullSteps = 60;
constexpr double kPatienceSeconds = 0.25;  // A huge mechanism lags behind the pointer rather than freezing the window.

using Vector6 = Eigen::Matrix<double, 6, 1>;

Vector6 pullError(const Pull& pull, const FramePoses& poses) {
  const Pose& pose = poses[pull.frame];
  Vector6 error;
  error << pull.position - pose * pull.pointInFrame,
      pull.metresPerRadian * rotationVector(pull.rotation * pose.linear().transpose());
  return error;
}

/// Least squares in which only the pull is damped, so the closures come first.
Config pullStep(const Mechanism& mechanism, const Config& q, const Pull& pull, const FramePoses& poses) {
  Eigen::MatrixXd closures;
  closureJacobian(mechanism, mechanism.closures, poses, closures);
  Eigen::MatrixXd jacobian(closures.rows() + 6, q.size());
  jacobian.topRows(closures.rows()) = closures;
  jacobian.bottomRows(6) = frameJacobian(mechanism, poses, pull.frame, poses[pull.frame] * pull.pointInFrame);
  jacobian.bottomRows(3) *= pull.metresPerRadian;
  Eigen::VectorXd wanted = Eigen::VectorXd::Zero(jacobian.rows());
  wanted.tail(6) = pullError(pull, poses);
  for (;;) {
    Eigen::MatrixXd normal = jacobian * jacobian.transpose();
    normal.diagonal().array() += 1e-10;
    normal.diagonal().tail(6).array() += 1e-6 + 0.5 * wanted.squaredNorm();
    const Config step = jacobian.transpose() * normal.llt().solve(wanted);
    bool held = false;
    for (int i = 0; i < q.size(); ++i) {
      const Joint& joint = mechanism.joints[i];
      if (!(q[i] <= joint.lower && step[i] < 0) && !(q[i] >= joint.upper && step[i] > 0)) continue;
      jacobian.col(i).setZero();
      held = true;
    }
    if (!held) return step / std::max(1.0, step.lpNorm<Eigen::Infinity>() / kLongestStep);
  }
}

}  // namespace

Config withJointAt(const Mechanism& mechanism, const Config& from, int joint, double value) {
  value = std::clamp(value, mechanism.joints[joint].lower, mechanism.joints[joint].upper);
  Config q = from;
  // A loop that is open already cannot be kept closed, and the user needs the joints to mend it.
  if (mechanism.closures.empty() ||
      !widestGap(mechanism, forwardKinematics(mechanism, q)).within(kGapBetweenWaypoints)) {
    q[joint] = value;
    return q;
  }
  Projector projector(mechanism);
  projector.hold(joint);
  const Stopwatch watch;
  for (double step = kLongestStep; q[joint] != value && step > kShortestStep && watch.seconds() < kPatienceSeconds;) {
    Config next = q;
    next[joint] = std::clamp(value, q[joint] - step, q[joint] + step);
    const bool closed = projector.project(next) && (next - q).lpNorm<Eigen::Infinity>() < kLongestCorrection;
    if (closed) q = next;
    step = closed ? std::min(1.5 * step, kLongestStep) : step / 3;
  }
  return q;
}

Config pulled(const Mechanism& mechanism, const Config& from, const Pull& pull) {
  Config q = from;
  FramePoses poses = forwardKinematics(mechanism, q);
  Projector projector(mechanism);
  const Stopwatch watch;
  double share = 1;
  for (int i = 0; i < kMostPullSteps && share > 0.01 && watch.seconds() < kPatienceSeconds; ++i) {
    Config next = q + share * pullStep(mechanism, q, pull, poses);
    const bool closed = projector.project(next);
    FramePoses moved = forwardKinematics(mechanism, next);
    if (closed && pullError(pull, moved).norm() < pullError(pull, poses).norm() - 1e-9) {
      q = std::move(next);
      poses = std::move(moved);
    } else {
      share /= 4;
    }
  }
  return q;
}

std::vector<Config> otherArmPoses(const Mechanism& mechanism, const Config& q, int frame) {
  if (!mechanism.closures.empty() || q.size() == 0) return {};
  int tip = frame < 0 ? tracedFrame(mechanism) : frame;
  if (const int index = mechanism.frames[tip].group; index >= 0 && mechanism.groups[index].jointCount > 0) {
    const Group& group = mechanism.groups[index];
    tip = mechanism.joints[group.firstJoint + group.jointCount - 1].frame;
  }
  const std::optional<Arm> arm = Arm::find(mechanism, tip);
  if (!arm) return {};
  std::vector<Config> all = arm->solve(forwardKinematics(mechanism, q)[tip], q);
  // Rounded, so that round-off in a joint that two solutions share cannot change their order.
  const auto rounded = [](double value) { return std::round(value * 1e5); };
  std::ranges::sort(all, [&](const Config& a, const Config& b) {
    return std::ranges::lexicographical_compare(a, b, {}, rounded, rounded);
  });
  const auto own = std::ranges::min_element(all, {}, [&](const Config& other) { return (other - q).norm(); });
  if (own == all.end()) return {};
  std::rotate(all.begin(), own, all.end());
  all.erase(all.begin());
  return all;
}

void showPose(MainWindow& window, const Config& q, int gesture) {
  Document& document = window.document();
  if (window.planning().following() && document.query())
    document.setEnd(End::Goal, q, gesture);
  else
    document.pose(q, gesture);
}

}  // namespace loopwright::ui
