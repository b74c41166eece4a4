#include "core/strategies/nr.h"

#include "core/model/joint_space.h"
#include "core/model/lane_projector.h"
#include "core/model/projector.h"

namespace loopwright {
namespace {

constexpr double kDefaultStep = 0.2;
constexpr int kChunk = 4;  // States projected and tested together while steering.
constexpr int kIterationsFromFar = 24, kIterationsFromNear = 7;

/// One configuration at a time, for mechanisms with too many equations for the lanes.
class PlainNewtonRaphson : public Strategy {
 public:
  PlainNewtonRaphson(const Tools& tools, double step)
      : Strategy(tools, jointMetric(tools.mechanism), step), projector_(tools.mechanism) {}

  bool sample(Random& random, StateRef out) override { return sampleTarget(random, out) && projector_.project(out); }
  bool sampleTarget(Random& random, StateRef out) override {
    drawJoints(mechanism(), random, out);
    return true;
  }
  bool between(const StateView& from, const StateView& to, double fraction, StateRef out) override {
    metric().interpolate(from, to, fraction, out);
    return projector_.project(out);
  }

 private:
  Projector projector_;
};

class NewtonRaphson : public Strategy {
 public:
  NewtonRaphson(const Tools& tools, double step, std::shared_ptr<const LaneClosures> closures)
      : Strategy(tools, jointMetric(tools.mechanism), step),
        closures_(std::move(closures)),
        projector_(*closures_),
        drawn_(stateSize()),
        single_(stateSize()),
        direction_(stateSize()),
        tip_(stateSize()) {
    drawn_.resize(kLanes);
    single_.resize(1);
  }

  bool sample(Random& random, StateRef out) override {
    if (nextDrawn_ == kLanes) {
      for (int i = 0; i < kLanes; ++i) drawJoints(mechanism(), random, drawn_[i]);
      drawnClosed_ = projector_.project(drawn_, 0, kLanes, {kIterationsFromFar});
      nextDrawn_ = 0;
    }
    out = drawn_[nextDrawn_];
    return (drawnClosed_ >> nextDrawn_++ & 1U) != 0;
  }

  bool sampleTarget(Random& random, StateRef out) override {
    drawJoints(mechanism(), random, out);
    return true;
  }

  bool between(const StateView& from, const StateView& to, double fraction, StateRef out) override {
    metric().interpolate(from, to, fraction, single_[0]);
    const bool closed = projector_.project(single_, 0, 1, {kIterationsFromFar}) != 0;
    out = single_[0];
    return closed;
  }

  bool divide(const StateView& from, const StateView& to, int pieces, VectorList& out) override {
    const int base = out.size();
    out.resize(base + pieces - 1);
    for (int i = 1; i < pieces; ++i) metric().interpolate(from, to, static_cast<double>(i) / pieces, out[base + i - 1]);
    for (int first = base; first < out.size(); first += kLanes) {
      const int count = std::min(kLanes, out.size() - first);
      if (std::countr_one(projector_.project(out, first, count, {kIterationsFromFar})) < count) return false;
    }
    return true;
  }

  Reach steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
              VectorList& trail) override {
    trail.clear();
    tip_ = from;
    double left = metric().distance(from, target);
    for (bool going = true; going && range > 0 && left > step();) {
      const int first = trail.size();
      going = appendChunk(target, left, range, trail);
      const int blocked = checker().firstBlocked(trail, first, trail.size());
      if (blocked < trail.size() || (trail.size() % 64 == 0 && deadline().passed())) {
        trail.resize(blocked);
        return trail.empty() ? Reach::Trapped : Reach::Advanced;
      }
    }
    if (targetIsValid && left <= step()) {
      trail.append(target);
      return Reach::Reached;
    }
    return trail.empty() ? Reach::Trapped : Reach::Advanced;
  }

 private:
  /// Projects several points along the tangent at once, and keeps them while each is a step from the last and nearer
  /// the target. Returns whether it kept any.
  bool appendChunk(const StateView& target, double& left, double& range, VectorList& trail) {
    constexpr double kLeastSlope = 0.15, kLongestStride = 1.6;
    metric().difference(tip_, target, direction_);
    projector_.alongLoops(tip_, direction_);
    const double ahead = direction_.norm();
    if (!(ahead > kLeastSlope * left)) return false;
    const int first = trail.size();
    const int count = std::clamp(static_cast<int>(std::min(ahead, range + step()) / step()), 1, kChunk);
    trail.resize(first + count);
    for (int i = 0; i < count; ++i) trail[first + i] = tip_ + direction_ * std::min(1.0, (i + 1) * step() / ahead);
    const int closed = std::countr_one(projector_.project(trail, first, count, {kIterationsFromNear}));
    int kept = 0;
    for (; kept < closed; ++kept) {
      const auto next = trail[first + kept];
      const double stride = (next - tip_).norm(), remaining = metric().distance(next, target);
      if (stride > kLongestStride * step() || left - remaining < kLeastSlope * std::max(stride, step() / 4)) break;
      range -= stride;
      left = remaining;
      tip_ = next;
    }
    trail.resize(first + kept);
    return kept > 0;
  }

  std::shared_ptr<const LaneClosures> closures_;
  LaneProjector projector_;
  VectorList drawn_, single_;
  unsigned drawnClosed_ = 0;
  int nextDrawn_ = kLanes;
  State direction_, tip_;
};

StrategyMaker prepare(const Mechanism& mechanism, const Parameters& parameters) {
  const double step = parameters.real("step", kDefaultStep);
  if (!LaneProjector::suits(mechanism))
    return [step](const Strategy::Tools& tools) { return std::make_unique<PlainNewtonRaphson>(tools, step); };
  return [step, closures = std::make_shared<const LaneClosures>(mechanism)](const Strategy::Tools& tools) {
    return std::make_unique<NewtonRaphson>(tools, step, closures);
  };
}

}  // namespace

StrategyInfo newtonRaphsonStrategy() {
  return {"nr",
          "Newton-Raphson",
          "Pulls each configuration onto the closed loops numerically; works on any mechanism.",
          {stepParameter()},
          [](const Mechanism&) { return std::optional<std::string>(); },
          prepare};
}

}  // namespace loopwright
