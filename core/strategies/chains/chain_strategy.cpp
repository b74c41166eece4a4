#include "core/strategies/chains/chain_strategy.h"

#include "core/model/joint_space.h"

namespace loopwright {
namespace {

/// Nearer to a singularity than this, a chart is too badly conditioned to move in.
constexpr double kLeastMargin = 2e-3;
/// States this many steps apart are neighbours on a trail.
constexpr double kLongestStride = 1.6;
/// How far a path between neighbours may leave the straight line, as a fraction of its length.
constexpr double kMostBulge = 0.2;
constexpr int kBatch = 4;
constexpr int kMostRetries = 4;
/// How many charts one local path may go through, or try.
constexpr int kMostCharts = 3;
/// In one trail: 128 MB.
constexpr int kMostValues = 1 << 24;

}  // namespace

ChainStrategy::ChainStrategy(const Tools& tools, std::shared_ptr<const ik::Decomposition> decomposition, double step)
    : Strategy(tools,
               jointMetric(tools.mechanism, decomposition->loops().variableCount() - tools.mechanism.jointCount()),
               step),
      decomposition_(std::move(decomposition)),
      allVariables_(metric()),
      routes_(charts().size()),
      tip_(stateSize()),
      ahead_(stateSize()),
      straight_(stateSize()) {
  for (int i = loops().jointCount; i < stateSize(); ++i) allVariables_.wrapping.push_back(i);
}

double ChainStrategy::stepFor(const ik::LoopSet& set, const Parameters& parameters) {
  // A step that suits turns would take a short strut from end to end at once.
  double step = 0.2;
  for (const ik::Loop& loop : set.loops)
    for (const ik::LoopJoint& joint : loop.joints)
      if (joint.kind == ik::LoopJoint::Kind::Slides)
        step = std::min(step, (set.variables[joint.variable].upper - set.variables[joint.variable].lower) / 4);
  return parameters.real("step", std::max(step, 0.05));
}

bool ChainStrategy::canProject(const Mechanism& mechanism) {
  const double equations = equationCount(mechanism.closures);
  return equations * equations * mechanism.jointCount() < 1e9;
}

/// Random configurations lie farther apart the more joints there are.
double ChainStrategy::naturalRange() const { return std::clamp(std::sqrt(mechanism().jointCount()), 2.0, 6.0); }

void ChainStrategy::lift(const ConfigView& q, StateRef out) {
  out.head(q.size()) = q;
  loops().measureClosures(out);
}

bool ChainStrategy::sampleTarget(Random& random, StateRef out) {
  for (int i = 0; i < stateSize(); ++i)
    out[i] = random.uniform(loops().variables[i].drawLower, loops().variables[i].drawUpper);
  return true;
}

bool ChainStrategy::project(StateRef state, std::span<const int> held) {
  if (!projector_ && !canProject(mechanism())) return false;
  if (!projector_) projector_.emplace(mechanism());
  for (const int joint : held) projector_->hold(joint);
  const bool closed = projector_->project(state.head(loops().jointCount), {.tolerance = ik::kLoopTolerance});
  for (const int joint : held) projector_->hold(joint, false);
  loops().measureClosures(state);
  return closed;
}

void ChainStrategy::survey(int chart, const StateView& from, const StateView* to, Route& route) const {
  route.chart = chart;
  route.branches.clear();
  route.shared = to != nullptr;
  route.nearMargin = route.margin = 1;
  for (const ik::PassiveChain* chain : charts()[chart]) {
    ik::Branch branch = chain->branchAt(from);
    route.nearMargin = std::min(route.nearMargin, branch.margin);
    if (route.shared) {
      const ik::Branch far = chain->branchAt(*to);
      route.shared = branch.meets(far);
      route.margin = std::min({route.margin, branch.margin, far.margin});
      // From a singularity the path leaves on the side of its far end.
      branch.label = (branch.label & ~branch.singular) | (far.label & branch.singular);
      branch.singular &= far.singular;
    }
    route.branches.push_back(branch);
  }
}

/// Fills `ranking_`, the best conditioned first.
int ChainStrategy::rankSharedRoutes(const StateView& from, const StateView& to) {
  ranking_.clear();
  for (int chart = 0; chart < std::ssize(routes_); ++chart) {
    Route& route = routes_[chart];
    survey(chart, from, &to, route);
    if (route.shared)
      ranking_.insert(std::ranges::upper_bound(ranking_, route.margin, std::greater(), &Route::margin), &route);
  }
  return static_cast<int>(ranking_.size());
}

/// A chart that leads to the target if there is one; otherwise the charts take turns.
const ChainStrategy::Route& ChainStrategy::nextRoute(const StateView& from, const StateView* validTarget,
                                                     int stuckChart) {
  if (validTarget) {
    rankSharedRoutes(from, *validTarget);
    for (const Route* route : ranking_)
      if (route->chart != stuckChart && route->nearMargin >= kLeastMargin) return *route;
  }
  const int count = static_cast<int>(routes_.size());
  for (int tried = 1;; ++tried) {
    turn_ = (turn_ + 1) % count;
    if (turn_ == stuckChart && tried < count) continue;
    if (!validTarget) survey(turn_, from, nullptr, routes_[turn_]);
    if (routes_[turn_].nearMargin >= kLeastMargin || tried >= count) return routes_[turn_];
  }
}

/// Solves the passive chains, each joint within half a turn of its value in `state`.
bool ChainStrategy::follow(const Route& route, StateRef state) const {
  const ik::Chart& chart = charts()[route.chart];
  for (size_t i = 0; i < chart.size(); ++i)
    if (!chart[i]->solve(chart[i]->taskAt(state), route.branches[i].label, state)) return false;
  return withinLimits(mechanism(), state.head(loops().jointCount));
}

/// Like `follow` at a point of the straight line, if it stays near that point.
bool ChainStrategy::followNearly(const Route& route, const StateView& from, const StateView& to, double fraction,
                                 StateRef out) {
  allVariables_.interpolate(from, to, fraction, straight_);
  out = straight_;
  return route.margin >= kLeastMargin && follow(route, out) &&
         metric().distance(out, straight_) <= kMostBulge * metric().distance(from, to);
}

bool ChainStrategy::projectOnto(const Route& route, StateRef state) {
  if (!project(state)) return false;
  const ik::Chart& chart = charts()[route.chart];
  for (size_t i = 0; i < chart.size(); ++i)
    if (!chart[i]->branchAt(state).meets(route.branches[i])) return false;
  return true;
}

bool ChainStrategy::between(const StateView& from, const StateView& to, double fraction, StateRef out) {
  const bool neighbours = !bisected_ && metric().distance(from, to) <= kLongestStride * step();
  const Route* route = bisected_ ? bisected_ : rankSharedRoutes(from, to) > 0 ? ranking_.front() : nullptr;
  if (neighbours && route && followNearly(*route, from, to, fraction, out)) return true;
  allVariables_.interpolate(from, to, fraction, out);
  if (neighbours || charts().empty()) return project(out);
  return route && (route->margin >= kLeastMargin ? follow(*route, out) : projectOnto(*route, out));
}

bool ChainStrategy::toward(const StateView& from, const StateView& target, double fraction, StateRef out) {
  allVariables_.interpolate(from, target, fraction, out);
  if (charts().empty()) return project(out);
  const Route& route = nextRoute(from, nullptr, -1);
  return route.nearMargin >= kLeastMargin ? follow(route, out) : projectOnto(route, out);
}

bool ChainStrategy::divide(const StateView& from, const StateView& to, int pieces, VectorList& out) {
  const int before = out.size();
  // All points come from one curve: one chart's, or else the projection of the straight line.
  const auto append = [&](const auto& pointAt) {
    out.resize(before + pieces - 1);
    for (int i = 1; i < pieces; ++i)
      if (!pointAt(static_cast<double>(i) / pieces, out[before + i - 1])) return false;
    return true;
  };
  const auto inChart = [&](double fraction, StateRef point) {
    return followNearly(*ranking_.front(), from, to, fraction, point);
  };
  const auto projected = [&](double fraction, StateRef point) {
    allVariables_.interpolate(from, to, fraction, point);
    return project(point);
  };
  return (rankSharedRoutes(from, to) > 0 && append(inChart)) || append(projected);
}

bool ChainStrategy::connect(const StateView& from, const StateView& to, VectorList& trail) {
  if (charts().empty()) return Strategy::connect(from, to, trail);
  const int count = std::min(rankSharedRoutes(from, to), kMostCharts);
  bool joined = false;
  for (int i = 0; i < count && !joined; ++i) {
    bisected_ = ranking_[i];
    joined = Strategy::connect(from, to, trail);
  }
  bisected_ = nullptr;
  return joined;
}

/// Cuts the trail at its first contact, and says whether it is whole.
bool ChainStrategy::testTrail(Walk& walk) {
  const int length = walk.trail.size();
  if (walk.tested < length) walk.tested = checker().firstBlocked(walk.trail, walk.tested, length);
  walk.trail.resize(walk.tested);
  return walk.tested == length;
}

ChainStrategy::Progress ChainStrategy::advance(Walk& walk, double stride) {
  tip_ = ahead_;
  walk.trail.append(tip_);
  walk.range -= stride;
  if (walk.trail.size() >= walk.tested + kBatch && !testTrail(walk)) return Progress::Over;
  const bool late = walk.trail.size() % 32 == 0 && deadline().passed();
  return walk.range <= 0 || late || walk.trail.size() >= kMostValues / stateSize() ? Progress::Over : Progress::Moved;
}

/// Moves the active joints straight to the target's, at a pace that keeps all joints together to a step at a time.
ChainStrategy::Progress ChainStrategy::walkLine(const Route& route, Walk& walk) {
  double fraction = std::min(1.0, step() / metric().distance(tip_, walk.target));
  for (int retries = 0; retries <= kMostRetries;) {
    const double left = metric().distance(tip_, walk.target);
    if (route.shared && left <= kLongestStride * step()) return Progress::Arrived;
    allVariables_.interpolate(tip_, walk.target, fraction, ahead_);
    for (const ik::PassiveChain* chain : charts()[route.chart])
      for (const int variable : chain->variables) ahead_[variable] = tip_[variable];
    if (!follow(route, ahead_)) return Progress::Stuck;
    const double stride = metric().distance(tip_, ahead_);
    if (stride > kLongestStride * step()) {
      fraction *= 0.8 * step() / stride;
      ++retries;
      continue;
    }
    // Off the target's branch, the passive joints may run away from it faster than the active ones come nearer.
    const bool strays = !route.shared && metric().distance(ahead_, walk.target) > left;
    if (stride < 1e-6 || strays) return Progress::Stuck;
    if (advance(walk, stride) == Progress::Over) return Progress::Over;
    retries = 0;
    // What is left of the line is shorter now, so the same length is a larger fraction of it.
    if (fraction < 1) fraction = std::min(1.0, fraction / (1 - fraction) * std::min(2.0, step() / stride));
  }
  return Progress::Stuck;
}

/// One step, on the route's branches.
ChainStrategy::Progress ChainStrategy::walkNumerically(const Route& route, Walk& walk) {
  const double left = metric().distance(tip_, walk.target);
  if (route.shared && left <= kLongestStride * step()) return Progress::Arrived;
  allVariables_.interpolate(tip_, walk.target, std::min(1.0, step() / left), ahead_);
  if (!projectOnto(route, ahead_)) return Progress::Stuck;
  const double stride = metric().distance(tip_, ahead_);
  if (stride > kLongestStride * step() || metric().distance(ahead_, walk.target) > left - 0.02 * step())
    return Progress::Stuck;
  return advance(walk, stride);
}

Reach ChainStrategy::steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
                           VectorList& trail) {
  if (charts().empty()) return Strategy::steer(from, target, targetIsValid, range, trail);
  tip_ = from;
  trail.clear();
  Walk walk{target, targetIsValid, range, trail};
  Progress progress = Progress::Moved;
  // Where one passive chain comes to a limit or to the edge of its reach, another takes over.
  for (int swaps = std::min(kMostCharts, static_cast<int>(charts().size())), stuckChart = -1; swaps > 0;) {
    const Route& route = nextRoute(tip_, targetIsValid ? &target : nullptr, stuckChart);
    progress = route.nearMargin < kLeastMargin ? walkNumerically(route, walk) : walkLine(route, walk);
    if (progress == Progress::Stuck && route.shared && route.margin < kLeastMargin) {
      do progress = walkNumerically(route, walk);
      while (progress == Progress::Moved);
    }
    if (progress == Progress::Moved) continue;
    if (progress != Progress::Stuck || !testTrail(walk)) break;
    stuckChart = route.chart;
    --swaps;
  }
  if (testTrail(walk) && progress == Progress::Arrived) {
    trail.append(target);
    return Reach::Reached;
  }
  return trail.empty() ? Reach::Trapped : Reach::Advanced;
}

}  // namespace loopwright
