#include "core/strategies/nr.h"

#include "core/model/joint_space.h"
#include "core/model/lane_projector.h"
#include "core/model/linkage_layout.h"
#include "core/model/projector.h"

namespace loopwright {
namespace {

constexpr int kLongTrail = 16;        // Shorter ones end before reading the clock is worth it.
constexpr int kChunk = 4;             // States projected and tested together while steering.
constexpr double kLeastSlope = 0.15;  // Progress toward the target, for each unit moved.
constexpr LaneProjector::Options kRoughly{.maxIterations = 2, .tolerance = 3e-3};
constexpr double kTolerance = 4e-7;
constexpr double kBarTolerance = 1e-11;  // The gap of a linkage's loop shows as an error in a bar's length.

/// A short slide moves as much in its whole stroke as a turning joint does in a few radians.
Metric strokeMetric(const Mechanism& mechanism) {
  constexpr double kStrokeInRadians = 3, kHeaviest = 30;
  Metric metric = jointMetric(mechanism);
  for (int i = 0; i < mechanism.jointCount(); ++i) {
    const Joint& joint = mechanism.joints[i];
    if (joint.type == JointType::Prismatic)
      metric.weights[i] = std::clamp(kStrokeInRadians / (joint.drawUpper - joint.drawLower), 1.0, kHeaviest);
  }
  return metric;
}

/// Targets are plain joint values: steering projects its steps, so they need not be closed.
class Projecting : public Strategy {
 public:
  Projecting(const Tools& tools, double step)
      : Strategy(tools, strokeMetric(tools.mechanism), step), offset_(stateSize()) {}

  bool sampleTarget(Random& random, StateRef out) override {
    drawJoints(mechanism(), random, out);
    return true;
  }
  void pullTarget(const StateView& centre, double share, State& target) override {
    metric().difference(centre, target, offset_);
    target = centre + share * offset_;
  }

 private:
  State offset_;
};

/// One configuration at a time, for mechanisms with too many equations for the lanes.
class PlainNewtonRaphson : public Projecting {
 public:
  PlainNewtonRaphson(const Tools& tools, double step) : Projecting(tools, step), projector_(tools.mechanism) {}

  bool sample(Random& random, StateRef out) override { return sampleTarget(random, out) && projector_.project(out); }
  bool between(const StateView& from, const StateView& to, double fraction, StateRef out) override {
    metric().interpolate(from, to, fraction, out);
    return projector_.project(out);
  }

 private:
  Projector projector_;
};

class NewtonRaphson : public Projecting {
 public:
  NewtonRaphson(const Tools& tools, double step, std::shared_ptr<const LaneClosures> closures)
      : Projecting(tools, step),
        closures_(std::move(closures)),
        projector_(*closures_),
        drawn_(stateSize()),
        single_(stateSize()),
        steps_(stateSize()),
        tip_(stateSize()) {
    far_.tolerance = near_.tolerance = linkagesOf(mechanism()).empty() ? kTolerance : kBarTolerance;
    drawn_.resize(kLanes);
    single_.resize(1);
  }

  bool sample(Random& random, StateRef out) override {
    if (nextDrawn_ == kLanes) {
      for (int i = 0; i < kLanes; ++i) drawJoints(mechanism(), random, drawn_[i]);
      drawnClosed_ = projector_.project(drawn_, 0, kLanes, far_);
      nextDrawn_ = 0;
    }
    out = drawn_[nextDrawn_];
    return (drawnClosed_ >> nextDrawn_++ & 1U) != 0;
  }

  bool between(const StateView& from, const StateView& to, double fraction, StateRef out) override {
    metric().interpolate(from, to, fraction, single_[0]);
    const bool closed = projector_.project(single_, 0, 1, far_) != 0;
    out = single_[0];
    return closed;
  }

  bool divide(const StateView& from, const StateView& to, int pieces, VectorList& out) override {
    const int base = out.size();
    appendStraight(from, to, pieces, out);
    return closeFrom(base, out);
  }

  bool divideEach(const VectorList& waypoints, const std::vector<Division>& divisions, VectorList& out) override {
    const int base = out.size();
    for (const auto& [segment, pieces] : divisions)
      appendStraight(waypoints[segment], waypoints[segment + 1], pieces, out);
    return closeFrom(base, out);
  }

  int screenSize() const override { return kLanes; }

  /// The first step of `steer`, for each extension in a lane of its own.
  unsigned screen(const VectorList& froms, const VectorList& targets, const double* ranges) override {
    const int count = froms.size();
    steps_.resize(count);
    for (int i = 0; i < count; ++i) metric().difference(froms[i], targets[i], steps_[i]);
    projector_.alongLoops(froms, steps_);
    unsigned hopeful = 0;
    for (int i = 0; i < count; ++i) {
      const double ahead = steps_[i].cwiseProduct(metric().weights).norm();
      if (ahead > kLeastSlope * metric().distance(froms[i], targets[i])) hopeful |= 1U << i;
      steps_[i] = froms[i] + steps_[i] * std::min(1.0, std::min(step(), ranges[i]) / ahead);
    }
    const unsigned closed = projector_.project(steps_, 0, count, kRoughly);
    return hopeful & ~checker().blockedAmong(steps_, hopeful & closed);
  }

  Reach steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
              VectorList& trail) override {
    trail.clear();
    tip_ = from;
    double left = metric().distance(from, target);
    const double stride = std::min(step(), range);
    for (bool going = true; going && range > stride / 2 && left > step();) {
      const int first = trail.size();
      going = appendChunk(target, stride, left, range, trail);
      const int blocked = checker().firstBlocked(trail, first, trail.size());
      if (blocked < trail.size() || (trail.size() > kLongTrail && deadline().passed())) {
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
  void appendStraight(const StateView& from, const StateView& to, int pieces, VectorList& out) const {
    const int base = out.size();
    out.resize(base + pieces - 1);
    for (int i = 1; i < pieces; ++i) metric().interpolate(from, to, static_cast<double>(i) / pieces, out[base + i - 1]);
  }

  bool closeFrom(int first, VectorList& states) {
    for (; first < states.size(); first += kLanes) {
      const int count = std::min(kLanes, states.size() - first);
      if (std::countr_one(projector_.project(states, first, count, far_)) < count) return false;
    }
    return true;
  }

  /// Most extensions are blocked at their first step, which shows long before the loops are closed exactly.
  bool isTrapped(VectorList& trail) {
    return (projector_.project(trail, 0, trail.size(), kRoughly) & 1U) != 0 && !checker().isFree(trail[0]);
  }

  /// Projects several points along the tangent at once, and keeps them while each is a step from the last and nearer
  /// the target. Returns whether it kept any.
  bool appendChunk(const StateView& target, double stride, double& left, double& range, VectorList& trail) {
    constexpr double kLongestStride = 1.6;
    single_[0] = tip_;
    steps_.resize(1);
    auto direction = steps_[0];
    metric().difference(tip_, target, direction);
    projector_.alongLoops(single_, steps_);
    const double ahead = direction.cwiseProduct(metric().weights).norm();
    if (!(ahead > kLeastSlope * left)) return false;
    const int first = trail.size();
    const int count = std::clamp(static_cast<int>(std::min(ahead, range + stride / 2) / stride), 1, kChunk);
    trail.resize(first + count);
    for (int i = 0; i < count; ++i) trail[first + i] = tip_ + direction * std::min(1.0, (i + 1) * stride / ahead);
    if (first == 0 && isTrapped(trail)) {
      trail.clear();
      return false;
    }
    const int closed = std::countr_one(projector_.project(trail, first, count, near_));
    int kept = 0;
    for (; kept < closed; ++kept) {
      const auto next = trail[first + kept];
      const double moved = metric().distance(tip_, next), remaining = metric().distance(next, target);
      if (moved > kLongestStride * stride || left - remaining < kLeastSlope * std::max(moved, stride / 4)) break;
      range -= moved;
      left = remaining;
      tip_ = next;
    }
    trail.resize(first + kept);
    return kept > 0;
  }

  std::shared_ptr<const LaneClosures> closures_;
  LaneProjector projector_;
  LaneProjector::Options far_{.maxIterations = 24}, near_{.maxIterations = 6};
  VectorList drawn_, single_, steps_;
  unsigned drawnClosed_ = 0;
  int nextDrawn_ = kLanes;
  State tip_;
};

/// Slides and thin bars make a long step pass over contacts, which then cost a failed proof.
double naturalStep(const Mechanism& mechanism) {
  const bool slides = std::ranges::count(mechanism.joints, JointType::Prismatic, &Joint::type) > 0;
  return slides || !linkagesOf(mechanism).empty() ? 0.4 : 0.6;
}

StrategyMaker prepare(const Mechanism& mechanism, const Parameters& parameters) {
  const double step = parameters.real("step", naturalStep(mechanism));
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
