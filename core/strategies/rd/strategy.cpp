#include "core/strategies/rd/strategy.h"

namespace loopwright::rd {
namespace {

constexpr double kLongestTurn = 0.5;  // Of any one joint in a step, in radians.
constexpr double kLongestStride = 1.3;
constexpr double kShortestTime = 1e-8;  // A step that is too long even so is a jump.
constexpr double kRoundOff = 1e-9;
constexpr int kBatch = 4;
constexpr int kMostStates = 1 << 14;

/// Between the root of the summed squares, under which a large linkage would crawl, and the root of their mean, which
/// would overlook a few nodes that move far.
double nodeWeight(const BarGraph& graph) { return 1 / (0.75 * graph.meanLength() * std::pow(graph.nodeCount, 0.4)); }

Metric nodeMetric(const Mechanism& mechanism, const std::vector<Figure>& figures) {
  int coordinates = 0;
  for (const Figure& figure : figures) coordinates += 3 * figure.space.graph.nodeCount;
  Metric metric = jointMetric(mechanism, coordinates);
  int offset = mechanism.jointCount();
  for (const Figure& figure : figures) {
    const BarGraph& graph = figure.space.graph;
    for (const int joint : figure.joints) metric.weights[joint] = 0;
    Eigen::Map<Nodes> weights(metric.weights.data() + offset, 3, graph.nodeCount);
    weights.topRows(graph.dimension).setConstant(nodeWeight(graph));
    for (const BarGraph::Anchor& anchor : graph.anchors) weights.col(anchor.node).setZero();
    offset += 3 * graph.nodeCount;
  }
  return metric;
}

}  // namespace

ReachableDistance::ReachableDistance(const Tools& tools, std::shared_ptr<const std::vector<Figure>> figures,
                                     double step, double smoothShare)
    : Strategy(tools, nodeMetric(tools.mechanism, *figures), step),
      figures_(std::move(figures)),
      smoothShare_(smoothShare),
      rules_(tools.mechanism),
      next_(stateSize()),
      probes_(stateSize()),
      drawn_(stateSize()) {
  const auto linkageOf = [&](int joint) {
    return mechanism().groups[mechanism().frames[mechanism().joints[joint].frame].group].linkage.get();
  };
  int offset = mechanism().jointCount();
  for (const Figure& figure : *figures_) {
    const LinkageLayout* layout = figure.joints.empty() ? nullptr : linkageOf(figure.joints[0]);
    parts_.push_back({figure, offset, layout && layout->drawing, figure.makeConverter(figure),
                      ShapeSampler(figure.space), Assembler(figure.space), LocalPath(figure.space)});
    offset += 3 * figure.space.graph.nodeCount;
  }
  for (int i = 0; i < mechanism().jointCount(); ++i) {
    if (metric().weights[i] > 0) otherJoints_.push_back(i);
    if (!linkageOf(i)) drawnJoints_.push_back(i);
    if (const Joint& joint = mechanism().joints[i]; !joint.wraps) limits_.push_back({i, joint.lower, joint.upper});
  }
}

double ReachableDistance::naturalRange() const {
  int nodes = 0;
  for (const Part& part : parts_) nodes += part.figure.space.graph.nodeCount;
  return std::max(Strategy::naturalRange(), std::pow(nodes, 0.55));
}

void ReachableDistance::lift(const ConfigView& q, StateRef out) {
  out.head(mechanism().jointCount()) = q.head(mechanism().jointCount());
  for (Part& part : parts_) part.converter->nodesAt(q, part.nodes(out));
}

bool ReachableDistance::keepsLimits(StateRef state) {
  for (const auto& [i, lower, upper] : limits_) {
    if (state[i] >= lower && state[i] <= upper) continue;
    const double kept = std::clamp(state[i], lower, upper);
    if (!(std::abs(std::exchange(state[i], kept) - kept) <= kRoundOff)) return false;
  }
  return rules_.empty() || rules_.holdAt(state);
}

void ReachableDistance::drawBatch(Random& random) {
  drawn_.resize(kLanes);
  Lanes freeSteps;
  for (int lane = 0; lane < kLanes; ++lane) {
    StateRef state = drawn_[lane];
    // For a robot's loop this chooses among the turns that the limits allow.
    for (const int i : drawnJoints_) {
      const Joint& joint = mechanism().joints[i];
      const double inset = metric().weights[i] > 0 ? 0 : std::min(kPi, (joint.drawUpper - joint.drawLower) / 2);
      state[i] = random.uniform(joint.drawLower + inset, joint.drawUpper - inset);
    }
    freeSteps.lane[lane] = random.chance(smoothShare_) ? 1 << random.index(5) : HUGE_VAL;
    alive_[lane] = true;
    for (Part& part : parts_) {
      alive_[lane] = alive_[lane] && part.converter->drawGiven(random, part.nodes(state));
      part.sampler.give(lane, part.nodes(state));
    }
  }
  for (Part& part : parts_) {
    part.sampler.draw(random, freeSteps, alive_);
    part.sampler.copyTo(drawn_[0].data() + part.offset, drawn_.width());
    if (part.converter->jointsInLanes(part.sampler.nodes(), drawn_)) continue;
    for (int lane = 0; lane < kLanes; ++lane)
      if (StateRef state = drawn_[lane]; alive_[lane]) part.converter->jointsAt(part.nodes(state), state);
  }
}

bool ReachableDistance::sampleTarget(Random& random, StateRef out) {
  if (nextDrawn_ == kLanes) {
    drawBatch(random);
    nextDrawn_ = 0;
  }
  const int lane = nextDrawn_++;
  if (alive_[lane]) std::copy_n(drawn_.data(lane), drawn_.width(), out.data());
  return alive_[lane];
}

bool ReachableDistance::sample(Random& random, StateRef out) { return sampleTarget(random, out) && keepsLimits(out); }

bool ReachableDistance::vary(Random& random, double boldness, StateRef state) {
  Part& part = *std::ranges::find_if(parts_, &Part::hasPen);
  Eigen::Map<Nodes> nodes = part.nodes(state);
  if (!part.assembler.vary(random, boldness, nodes)) return false;
  part.converter->jointsAt(nodes, state);
  return keepsLimits(state);
}

void ReachableDistance::aim(const StateView& from, const StateView& to) {
  from_ = from.head(mechanism().jointCount());
  to_ = to.head(mechanism().jointCount());
  for (Part& part : parts_) part.path.begin(part.nodes(from), part.nodes(to));
}

bool ReachableDistance::arrives() {
  return std::ranges::all_of(parts_, [](Part& part) { return part.path.arrives(); });
}

bool ReachableDistance::begin(const StateView& from, const StateView& to) {
  aim(from, to);
  return arrives();
}

bool ReachableDistance::stateAt(double time, StateRef out, const Vector3* pen) {
  for (const int i : otherJoints_)
    out[i] = from_[i] + time * (mechanism().joints[i].wraps ? wrapAngle(to_[i] - from_[i]) : to_[i] - from_[i]);
  for (Part& part : parts_) {
    Eigen::Map<Nodes> nodes = part.nodes(out);
    if (!part.path.place(time, nodes, part.hasPen ? pen : nullptr)) return false;
    part.converter->jointsAt(nodes, out);
  }
  return keepsLimits(out);
}

bool ReachableDistance::toward(const StateView& from, const StateView& target, double fraction, StateRef out) {
  aim(from, target);
  out = from;
  return stateAt(fraction, out);
}

bool ReachableDistance::between(const StateView& from, const StateView& to, double fraction, StateRef out) {
  return toward(from, to, fraction, out) && arrives();
}

bool ReachableDistance::divide(const StateView& from, const StateView& to, int pieces, VectorList& out) {
  if (!begin(from, to)) return false;
  next_ = from;
  for (int i = 1; i < pieces; ++i) {
    if (!stateAt(static_cast<double>(i) / pieces, next_)) return false;
    out.append(next_);
  }
  return true;
}

double ReachableDistance::strides(const StateView& from, const StateView& to) const {
  double fastest = 0;
  for (const int i : metric().wrapping) fastest = std::max(fastest, std::abs(wrapAngle(to[i] - from[i])));
  for (const auto& [i, lower, upper] : limits_)
    if (mechanism().joints[i].type != JointType::Prismatic) fastest = std::max(fastest, std::abs(to[i] - from[i]));
  return std::max(metric().distance(from, to) / step(), fastest / kLongestTurn);
}

bool ReachableDistance::march(const StateView& from, double range, VectorList& trail) {
  const auto tip = [&] { return trail.empty() ? from : StateView(trail.back()); };
  double time = 0, pace = 1;
  const auto stepOnce = [&] {
    while (pace > kShortestTime) {
      const double next = std::min(1.0, time + pace);
      next_ = tip();
      const bool placed = stateAt(next, next_);
      const double taken = strides(tip(), next_);
      // Limits and ears may bar the far end of a first, long try and yet leave room for a step.
      if (!placed && (time > 0 || pace < 0.02)) return false;
      pace = (next - time) * (placed ? std::clamp(1 / taken, 0.02, 2.0) : 0.2);
      if (!placed || taken > kLongestStride) continue;
      time = next;
      range -= metric().distance(tip(), next_);
      trail.append(next_);
      return true;
    }
    return false;
  };
  trail.clear();
  for (bool going = true; going;) {
    const int tested = trail.size();
    while (going && trail.size() < tested + kBatch) going = time < 1 && range > 0 && stepOnce();
    const int blocked = checker().firstBlocked(trail, tested, trail.size());
    if (blocked < trail.size() || blocked > kMostStates || deadline().passed()) {
      trail.resize(blocked);
      return false;
    }
  }
  return time == 1;
}

Reach ReachableDistance::steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
                               VectorList& trail) {
  constexpr double kArrived = 1e-2;
  aim(from, target);
  if (march(from, range, trail) && targetIsValid && strides(trail.back(), target) < kArrived && arrives()) {
    trail[trail.size() - 1] = target;
    return Reach::Reached;
  }
  return trail.empty() ? Reach::Trapped : Reach::Advanced;
}

bool ReachableDistance::connect(const StateView& from, const StateView& to, VectorList& trail) {
  if (!begin(from, to)) return false;
  // A few well-spread shapes find out most blocked paths.
  probes_.clear();
  next_ = from;
  for (const double time : {0.5, 0.25, 0.75})
    if (stateAt(time, next_)) probes_.append(next_);
  if (checker().firstBlocked(probes_, 0, probes_.size()) < probes_.size()) return false;
  if (steer(from, to, true, HUGE_VAL, trail) != Reach::Reached) return false;
  trail.resize(trail.size() - 1);
  return true;
}

}  // namespace loopwright::rd
