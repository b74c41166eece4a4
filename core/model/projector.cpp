#include "core/model/projector.h"

#include <Eigen/Cholesky>

#include "core/model/joint_space.h"

namespace loopwright {
namespace {

constexpr double kLongestStep = 1;  // Of any one joint; the linear model means little beyond it.
constexpr int kHalvings = 4;
constexpr int kSlowStepsAllowed = 6;

}  // namespace

Projector::Projector(const Mechanism& mechanism, const std::vector<Closure>& extra)
    : mechanism_(mechanism), closures_(mechanism.closures), held_(mechanism.joints.size()) {
  closures_.insert(closures_.end(), extra.begin(), extra.end());
}

double Projector::evaluate(const ConfigView& q) {
  forwardKinematics(mechanism_, q, poses_);
  closureResidual(closures_, poses_, residual_);
  return residual_.norm();
}

void Projector::solveStep(const ConfigView& q, double damping, bool keepLimits) {
  closureJacobian(mechanism_, closures_, poses_, jacobian_);
  for (int i = 0; i < mechanism_.jointCount(); ++i)
    if (held_[i]) jacobian_.col(i).setZero();
  for (bool again = true; again;) {
    normal_.noalias() = jacobian_ * jacobian_.transpose();
    // The floor keeps the matrix definite when equations repeat each other.
    normal_.diagonal().array() += damping + 1e-14 * (1 + normal_.trace());
    multipliers_ = Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(normal_).solve(-residual_);
    step_.noalias() = jacobian_.transpose() * multipliers_;
    again = false;
    for (int i = 0; keepLimits && i < mechanism_.jointCount(); ++i) {
      const Joint& joint = mechanism_.joints[i];
      if ((q[i] <= joint.lower && step_[i] < 0) || (q[i] >= joint.upper && step_[i] > 0)) {
        jacobian_.col(i).setZero();
        again = true;
      }
    }
  }
  step_ /= std::max(1.0, step_.lpNorm<Eigen::Infinity>() / kLongestStep);
}

bool Projector::project(ConfigRef q, const Options& options) {
  if (options.keepLimits) clampToLimits(mechanism_, q);
  if (closures_.empty()) return true;
  double error = evaluate(q);
  double caution = 1e-2;
  int slowSteps = 0;
  for (int iteration = 0; iteration < options.maxIterations && error > options.tolerance; ++iteration) {
    if (q.size() == 0 || slowSteps > kSlowStepsAllowed) return false;
    solveStep(q, caution * error * error, options.keepLimits);
    double trialError = error;
    for (int halving = 0; halving <= kHalvings && !(trialError < error); ++halving) {
      trial_ = q + std::ldexp(1.0, -halving) * step_;
      if (options.keepLimits) clampToLimits(mechanism_, trial_);
      trialError = evaluate(trial_);
      if (halving > 0) caution *= 4;
    }
    slowSteps += trialError < 0.97 * error ? 0 : 1;
    if (trialError < error) {
      q = trial_;
      error = trialError;
    } else {
      evaluate(q);
    }
  }
  return error <= options.tolerance;
}

Closure pinFrame(int frame, const Vector3& position, const std::optional<Matrix3>& rotation) {
  Closure pin{.name = "goal", .type = rotation ? ClosureType::Fixed : ClosureType::Spherical, .frameA = frame};
  pin.offsetB.translation() = position;
  if (rotation) pin.offsetB.linear() = *rotation;
  return pin;
}

}  // namespace loopwright
