#include "core/study/manifold_projection.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/random.h"
#include "core/model/kinematics.h"
#include "core/study/round_step.h"

namespace loopwright {
namespace {

using Kind = ViewAxis::Kind;
using Scale = Projection::Scale;

constexpr double kRoom = 1.08;  // The box over what it holds.
constexpr double kLeastReach = 0.01;
constexpr double kLeastGap = 0.7;  // In radians. A narrower one may only lie between the samples.
constexpr int kMostAnalysedSamples = 2000;
constexpr int kPowerIterations = 60;

std::vector<ViewAxis> allOf(Kind kind) { return {{kind, 0}, {kind, 1}, {kind, 2}}; }

void fitRange(Scale& scale, std::vector<double> values) {
  if (values.empty()) return;
  if (scale.wraps) std::ranges::transform(values, values.begin(), wrapAngle);
  std::ranges::sort(values);
  double lowest = values.front(), highest = values.back();
  for (size_t i = 1; scale.wraps && i < values.size(); ++i) {
    if (values[i - 1] + kTurn - values[i] >= highest - lowest) continue;
    lowest = values[i];
    highest = values[i - 1] + kTurn;
  }
  scale.centre = (lowest + highest) / 2;
  scale.reach = std::max(kRoom * (highest - lowest) / 2, kLeastReach);
  if (!scale.wraps) return;
  const bool allRound = highest - lowest > kTurn - kLeastGap;
  scale.centre = allRound ? 0 : wrapAngle(scale.centre);
  scale.reach = allRound ? kPi : scale.reach;
}

}  // namespace

std::vector<ViewAxis> usualAxes(const Mechanism& mechanism, int freedoms) {
  const int last = mechanism.jointCount() - 1;
  if (last < 1) return {{Kind::Position, 0}, {Kind::Position, 1}};
  // The ends of a chain are where its motors usually are.
  if (freedoms < 2 || last == 1) return {{Kind::Joint, 0}, {Kind::Joint, last}};
  if (last == 2) return allOf(Kind::Joint);
  if (freedoms == 2) return {{Kind::Joint, 0}, {Kind::Joint, last}, {Kind::Joint, last / 2}};
  const bool holdsObject = mechanism.frames[tracedFrame(mechanism)].group < 0;
  return allOf(holdsObject ? Kind::Position : Kind::Component);
}

std::string axisName(const Mechanism& mechanism, const ViewAxis& axis) {
  if (axis.kind == Kind::Joint) return mechanism.joints.at(axis.index).name;
  if (axis.kind == Kind::Component) return fmt::format("PC {}", axis.index + 1);
  return fmt::format("{} of {}", "xyz"[axis.index], mechanism.frames[tracedFrame(mechanism)].name);
}

std::vector<Eigen::VectorXd> axisGradients(const Mechanism& mechanism, const std::vector<ViewAxis>& axes,
                                           const ConfigView& q) {
  const FramePoses poses = forwardKinematics(mechanism, q);
  const int frame = tracedFrame(mechanism);
  const Eigen::MatrixXd jacobian = frameJacobian(mechanism, poses, frame, poses[frame].translation());
  std::vector<Eigen::VectorXd> gradients;
  for (const ViewAxis& axis : axes) {
    if (axis.kind == Kind::Joint)
      gradients.emplace_back(Eigen::VectorXd::Unit(q.size(), axis.index));
    else
      gradients.emplace_back(jacobian.row(axis.index).transpose());
  }
  return gradients;
}

std::vector<double> Scale::ticks(bool inDegrees) const {
  const double least = reach / 3;
  double step = roundStep(least);
  if (unit == Unit::Radians && inDegrees) {
    constexpr double kDegree = kPi / 180;
    step = roundStep(least / kDegree) * kDegree;
    for (const double degrees : {360, 180, 90, 45, 30})
      if (least > 20 * kDegree && degrees * kDegree >= least) step = degrees * kDegree;
  }
  std::vector<double> values;
  const double slack = 1e-9;
  for (auto i = std::lround(std::ceil((centre - reach) / step - slack)); i <= (centre + reach) / step + slack; ++i)
    values.push_back(static_cast<double>(i) * step);
  return values;
}

Projection::Projection(const Mechanism& mechanism, std::vector<ViewAxis> axes, const VectorList& samples,
                       const Path& others)
    : mechanism_(&mechanism), axes_(std::move(axes)), frame_(tracedFrame(mechanism)) {
  int componentCount = 0;
  for (const ViewAxis& axis : axes_)
    if (axis.kind == Kind::Component) componentCount = std::max(componentCount, axis.index + 1);
  const std::vector<double> shares = findComponents(samples, componentCount);

  std::vector<Vector3> points;
  for (int i = 0; i < samples.size(); ++i) points.push_back(valuesOf(samples[i]));
  for (const Config& q : others) points.push_back(valuesOf(q));
  for (int i = 0; i < std::ssize(axes_); ++i) {
    const auto [kind, index] = axes_[i];
    Scale& scale = scales_.emplace_back(Scale{axisName(mechanism, axes_[i]), Scale::Unit::Metres});
    if (kind == Kind::Joint && mechanism.joints[index].type != JointType::Prismatic) scale.unit = Scale::Unit::Radians;
    if (kind == Kind::Component) {
      scale.unit = Scale::Unit::None;
      scale.name += fmt::format(" ({:.0f}%)", 100 * shares[index]);
    }
    scale.wraps = kind == Kind::Joint && mechanism.joints[index].wraps;
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), [i](const Vector3& point) { return point[i]; });
    fitRange(scale, std::move(values));
  }
}

// An angle without limits enters as a point on a circle, so that no component jumps where the angle does.
Eigen::VectorXd Projection::featuresOf(const ConfigView& q) const {
  Eigen::VectorXd features = Eigen::VectorXd::Zero(2 * q.size());
  for (Eigen::Index i = 0; i < q.size(); ++i) {
    const bool wraps = mechanism_->joints[i].wraps;
    features[2 * i] = wraps ? std::sin(q[i]) : q[i];
    if (wraps) features[2 * i + 1] = std::cos(q[i]);
  }
  return features;
}

// By power iteration on the samples themselves: a large linkage's covariance matrix would not fit in memory.
std::vector<double> Projection::findComponents(const VectorList& samples, int count) {
  if (count == 0) return {};
  const int stride = 1 + samples.size() / kMostAnalysedSamples, used = samples.size() / stride;
  Eigen::MatrixXd spread = Eigen::MatrixXd::Zero(Eigen::Index{2} * mechanism_->jointCount(), std::max(used, 1));
  for (int i = 0; i < used; ++i) spread.col(i) = featuresOf(samples[i * stride]);
  meanFeatures_ = spread.rowwise().mean();
  spread.colwise() -= meanFeatures_;
  const double variance = spread.squaredNorm();

  std::vector<double> shares;
  Random random(1);
  while (std::ssize(components_) < count) {
    Eigen::VectorXd& component = components_.emplace_back(spread.rows());
    for (double& entry : component) entry = random.normal();
    Eigen::VectorXd scores = spread.transpose() * component;
    for (int i = 0; i < kPowerIterations; ++i) {
      component.noalias() = spread * scores;
      component.normalize();
      scores.noalias() = spread.transpose() * component;
    }
    shares.push_back(variance > 0 ? scores.squaredNorm() / variance : 0);
    spread.noalias() -= component * scores.transpose();
    // Where nothing is left to explain, the iteration has only amplified rounding.
    if (shares.back() < 1e-12) component.setZero();
  }
  return shares;
}

Vector3 Projection::valuesOf(const ConfigView& q) const {
  thread_local FramePoses poses;
  if (std::ranges::count(axes_, Kind::Position, &ViewAxis::kind) > 0) forwardKinematics(*mechanism_, q, poses);
  Eigen::VectorXd features;
  if (!components_.empty()) features = featuresOf(q) - meanFeatures_;
  Vector3 values = Vector3::Zero();
  for (int i = 0; i < std::ssize(axes_); ++i) {
    const auto [kind, index] = axes_[i];
    if (kind == Kind::Joint) values[i] = q[index];
    if (kind == Kind::Position) values[i] = poses[frame_].translation()[index];
    if (kind == Kind::Component) values[i] = components_[index].dot(features);
  }
  return values;
}

Vector3 Projection::place(const ConfigView& q) const {
  Vector3 point = valuesOf(q);
  for (int i = 0; i < std::ssize(scales_); ++i) point[i] = scales_[i].place(point[i]);
  return point;
}

Vector3 Projection::periods() const {
  Vector3 lengths = Vector3::Zero();
  for (int i = 0; i < std::ssize(scales_); ++i) lengths[i] = scales_[i].wraps ? kTurn / scales_[i].reach : 0;
  return lengths;
}

}  // namespace loopwright
