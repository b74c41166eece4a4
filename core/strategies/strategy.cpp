#include "core/strategies/strategy.h"

namespace loopwright {
namespace {

constexpr int kBatch = 4;               // States stepped before they are tested together.
constexpr double kLongestStride = 1.6;  // In steps.
constexpr int kShortenings = 3;
constexpr double kLeastProgress = 0.1;  // Of a step.
constexpr double kContraction = 0.95;   // Each half of a bisected path must be this much shorter, or the path jumps.
constexpr int kMostStates = 1 << 14;

}  // namespace

Strategy::Strategy(const Tools& tools, Metric metric, double step)
    : tools_(tools),
      metric_(std::move(metric)),
      step_(step),
      shortestStep_(step / 8),
      target_(stateSize()),
      next_(stateSize()),
      coarse_(stateSize()),
      fine_(stateSize()),
      midpoints_(stateSize()) {}

void Strategy::shortenStep() { step_ = std::max(shortestStep_, 0.93 * step_); }

void Strategy::lift(const ConfigView& q, StateRef out) {
  out.setZero();
  out.head(q.size()) = q;
}

bool Strategy::sampleNear(Random& random, const StateView& centre, double radius, StateRef out) {
  if (!sampleTarget(random, target_)) return false;
  const double wanted = radius * std::sqrt(random.uniform());
  return toward(centre, target_, std::min(1.0, wanted / metric_.distance(centre, target_)), out) &&
         metric_.distance(centre, out) <= 2 * radius;
}

bool Strategy::divide(const StateView& from, const StateView& to, int pieces, VectorList& out) {
  for (int i = 1; i < pieces; ++i) {
    if (!between(from, to, static_cast<double>(i) / pieces, next_)) return false;
    out.append(next_);
  }
  return true;
}

bool Strategy::divideEach(const VectorList& waypoints, const std::vector<Division>& divisions, VectorList& out) {
  return std::ranges::all_of(divisions, [&](const Division& each) {
    return divide(waypoints[each.segment], waypoints[each.segment + 1], each.pieces, out);
  });
}

Reach Strategy::steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
                      VectorList& trail) {
  trail.clear();
  const auto tip = [&] { return trail.empty() ? from : StateView(trail.back()); };
  double left = metric_.distance(from, target);
  const double reach = std::min(step_, range);
  const auto stepOnce = [&] {
    double fraction = std::min(1.0, reach / left);
    for (int attempt = 0; attempt <= kShortenings; ++attempt, fraction /= 2) {
      if (!toward(tip(), target, fraction, next_)) return false;
      const double stride = metric_.distance(tip(), next_), remaining = metric_.distance(next_, target);
      if (stride > kLongestStride * step_) continue;
      if (remaining > left - kLeastProgress * fraction * left) return false;
      range -= stride;
      left = remaining;
      trail.append(next_);
      return true;
    }
    return false;
  };
  for (bool going = true; going;) {
    const int tested = trail.size();
    while (going && trail.size() < tested + kBatch) going = range > reach / 2 && left > step_ && stepOnce();
    const int blocked = checker().firstBlocked(trail, tested, trail.size());
    if (blocked < trail.size() || deadline().passed()) {
      trail.resize(blocked);
      return trail.empty() ? Reach::Trapped : Reach::Advanced;
    }
  }
  if (targetIsValid && left <= step_ && between(tip(), target, 0.5, next_) &&
      metric_.distance(next_, target) <= kContraction * left + 1e-9) {
    trail.append(target);
    return Reach::Reached;
  }
  return trail.empty() ? Reach::Trapped : Reach::Advanced;
}

bool Strategy::connect(const StateView& from, const StateView& to, VectorList& trail) {
  coarse_.clear();
  coarse_.append(from);
  coarse_.append(to);
  // Level by level, so that a blocked path is found out after a few well-spread tests.
  do {
    fine_.clear();
    midpoints_.clear();
    for (int i = 0; i + 1 < coarse_.size(); ++i) {
      fine_.append(coarse_[i]);
      const double length = metric_.distance(coarse_[i], coarse_[i + 1]);
      // The first level runs even on a short path: its ends may lie on different branches.
      if (length <= (coarse_.size() == 2 ? 1e-9 : kLongestStride * step_)) continue;
      if (!between(coarse_[i], coarse_[i + 1], 0.5, next_)) return false;
      if (std::max(metric_.distance(coarse_[i], next_), metric_.distance(next_, coarse_[i + 1])) >
          kContraction * length)
        return false;
      fine_.append(next_);
      midpoints_.append(next_);
    }
    fine_.append(to);
    if (checker().firstBlocked(midpoints_, 0, midpoints_.size()) < midpoints_.size()) return false;
    if (fine_.size() > kMostStates || deadline().passed()) return false;
    std::swap(coarse_, fine_);
  } while (!midpoints_.empty());
  trail.clear();
  for (int i = 1; i + 1 < coarse_.size(); ++i) trail.append(coarse_[i]);
  return true;
}

}  // namespace loopwright
