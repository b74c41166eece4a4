#include "core/collision/pair_motion.h"

#include "core/base/flatten.h"
#include "core/collision/pair_tests.h"

namespace loopwright {
namespace {

/// Solids that cannot be told apart while moving by less than this, in metres, count as touching.
constexpr double kFinestTravel = 1e-6;

constexpr size_t kMostJointsToSearch = 3;
constexpr int kMostCellTests = 1500;

}  // namespace

void PairMotion::select(const Solid& a, const Solid& b) {
  a_ = &a;
  b_ = &b;
  steps_.clear();
  const int shared = chain_.commonAncestor(a.anchor.link, b.anchor.link);
  for (int link = b.anchor.link; link != shared; link = chain_.links[link].parent) steps_.push_back({link, true});
  const auto firstDownward = static_cast<long>(steps_.size());
  for (int link = a.anchor.link; link != shared; link = chain_.links[link].parent) steps_.push_back({link, false});
  std::reverse(steps_.begin() + firstDownward, steps_.end());
}

LOOPWRIGHT_FLATTEN Rigid PairMotion::poseAt(double time) {
  Rigid pose = b_->anchor.linkFromAnchor;
  for (Step& step : steps_) {
    const Rigid parentFromLink = chain_.parentFromLink(step.link, step.from + time * (step.to - step.from));
    if (!step.upward) pose = relative(parentFromLink, pose);
    step.lever = (pose.topLeftCorner<2, 3>() * b_->box.pose.col(3) + pose.topRightCorner<2, 1>()).norm() + b_->radius;
    if (step.upward) pose = compose(parentFromLink, pose);
  }
  return relative(a_->anchor.linkFromAnchor, pose);
}

double PairMotion::bendOver(double duration) const {
  // Going out from b, `speed` and `acceleration` bound its points' motion in the link reached so far.
  double speed = 0, acceleration = 0;
  for (const Step& step : steps_) {
    const double rate = std::abs(step.to - step.from) * duration;
    if (chain_.links[step.link].slides) {
      speed += rate;
    } else {
      const double lever = step.lever + speed / 2;  // The levers were taken halfway.
      acceleration += rate * (2 * speed + rate * lever);
      speed += rate * lever;
    }
  }
  return acceleration / 8;
}

bool PairMotion::provenApart(const double* from, const double* to, const Rigid& aFromB, const Rigid& aFromMovedB,
                             Vector3& axis) {
  for (Step& step : steps_) {
    step.from = chain_.links[step.link].value(from);
    step.to = chain_.links[step.link].value(to);
  }
  return provenApart(0, aFromB, 1, aFromMovedB, axis);
}

bool PairMotion::provenApart(double begin, const Rigid& first, double end, const Rigid& last, Vector3& axis) {
  const double time = (begin + end) / 2;
  const Rigid middle = poseAt(time);
  const double bend = bendOver(end - begin);
  // A bend as large as the solid would send the test through every piece in vain.
  if (bend < b_->radius && stayApart(*a_, *b_, first, last, bend, axis)) return true;
  if (areWithin(*a_, *b_, middle, 0, axis)) return false;
  const Rigid change = last - first;
  const double travel = change.col(3).norm() + change.leftCols<3>().norm() * (b_->radius + b_->box.pose.col(3).norm());
  return travel + bend > kFinestTravel && provenApart(begin, first, time, middle, axis) &&
         provenApart(time, middle, end, last, axis);
}

void PairMotion::spanLimits(const Mechanism& mechanism) {
  for (Step& step : steps_) {
    const LaneChain::Link& link = chain_.links[step.link];
    const Joint& joint = mechanism.joints[link.joint];
    step.from = link.multiplier * joint.lower + link.offset;
    step.to = link.multiplier * joint.upper + link.offset;
    if (link.slides || std::abs(step.to - step.from) < kTurn) continue;
    step.from = -kPi;
    step.to = kPi;
  }
}

std::vector<double> PairMotion::signature(const Mechanism& mechanism, double margin) {
  if (steps_.size() > kMostJointsToSearch) return {};
  spanLimits(mechanism);
  std::vector<double> values{margin};
  const auto add = [&](const auto& numbers) {
    values.insert(values.end(), numbers.data(), numbers.data() + numbers.size());
  };
  for (const Solid* solid : {a_, b_}) {
    const auto& primitive = std::get<Rounded>(solid->primitive);
    add(solid->anchor.linkFromAnchor);
    add(primitive.half);
    add(std::array{primitive.disc, primitive.ball});
  }
  for (const Step& step : steps_) {
    if (!std::isfinite(step.to - step.from)) return {};
    add(chain_.links[step.link].parentFromJoint);
    add(std::array{step.from, step.to, step.upward ? 1.0 : 0.0, chain_.links[step.link].slides ? 1.0 : 0.0});
  }
  return values;
}

bool PairMotion::neverWithin(const Mechanism& mechanism, double margin) {
  spanLimits(mechanism);
  int testsLeft = kMostCellTests;
  Vector3 axis = Vector3::Zero();
  return cellIsApart(margin, testsLeft, axis);
}

bool PairMotion::cellIsApart(double margin, int& testsLeft, Vector3& axis) {
  if (--testsLeft < 0) return false;
  const Rigid centre = poseAt(0.5);
  const auto travelOf = [&](const Step& step) {
    const double half = std::abs(step.to - step.from) / 2;
    return chain_.links[step.link].slides ? half : std::min(half, 2.0) * step.lever;
  };
  double travel = 0;
  for (const Step& step : steps_) travel += travelOf(step);
  // The outlines alone are quick to test; where they do not part, a search would cost more than it saves.
  if (outlinesApart(*a_, *b_, centre, margin + travel, axis)) return true;
  if (steps_.empty() || !outlinesApart(*a_, *b_, centre, margin, axis)) return false;
  Step& widest = *std::ranges::max_element(steps_, {}, travelOf);
  const double middle = (widest.from + widest.to) / 2;
  for (double* end : {&widest.to, &widest.from}) {
    const double kept = std::exchange(*end, middle);
    if (!cellIsApart(margin, testsLeft, axis)) return false;
    *end = kept;
  }
  return true;
}

}  // namespace loopwright
