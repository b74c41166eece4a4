#include "core/collision/pair_motion.h"

#include "core/collision/pair_tests.h"

namespace loopwright {
namespace {

/// Solids that cannot be told apart while moving by less than this, in metres, count as touching.
constexpr double kFinestTravel = 1e-6;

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

Rigid PairMotion::poseAt(double time) {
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

}  // namespace loopwright
