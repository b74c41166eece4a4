#include "core/strategies/prover.h"

#include "core/collision/model.h"
#include "core/model/joint_space.h"

namespace loopwright {

Prover::Prover(const CollisionModel& model, Strategy& strategy, CollisionChecker& checker, const Deadline& deadline)
    : mechanism_(model.mechanism()),
      strategy_(strategy),
      checker_(checker),
      deadline_(deadline),
      closures_(model.mechanism(), model.chain()),
      rules_(model.mechanism()),
      finer_(strategy.stateSize()),
      inner_(strategy.stateSize()) {}

void Prover::unwrap(VectorList& states, int first) const {
  if (strategy_.metric().wrapping.empty()) return;
  for (int i = first; i < states.size(); ++i) unwrapNear(mechanism_, states[i - 1], states[i]);
}

/// Marks for halving each motion that breaks a linkage's rules; false if a waypoint itself does.
bool Prover::doubtBrokenRules(const VectorList& waypoints) {
  for (size_t k = 0; k < doubtful_.size(); ++k) {
    const auto from = waypoints[doubtful_[k]].head(mechanism_.jointCount());
    const auto to = waypoints[doubtful_[k] + 1].head(mechanism_.jointCount());
    if (!rules_.holdAt(from) || !rules_.holdAt(to)) return false;
    if (openings_[k].holds() && rules_.faultBetween(from, to)) openings_[k].halfway = 2;
  }
  return true;
}

bool Prover::refine(VectorList& waypoints) {
  constexpr int kMostRounds = 24;
  constexpr double kContraction = 0.95;  // A piece that does not shrink spans a jump between branches.
  const Metric& metric = strategy_.metric();
  doubtful_.clear();
  for (int i = 0; i + 1 < waypoints.size(); ++i) doubtful_.push_back(i);
  for (int round = 0; round < kMostRounds && !deadline_.passed(); ++round) {
    openings_ = closures_.openings(waypoints, doubtful_);
    if (!rules_.empty() && !doubtBrokenRules(waypoints)) return false;
    if (std::ranges::all_of(openings_, &ClosureProof::Opening::holds)) return true;
    divisions_.clear();
    for (size_t k = 0; k < doubtful_.size(); ++k)
      if (!openings_[k].holds()) divisions_.push_back({doubtful_[k], openings_[k].piecesNeeded()});
    inner_.clear();
    if (!strategy_.divideEach(waypoints, divisions_, inner_)) return false;
    finer_.clear();
    stillDoubtful_.clear();
    int copied = 0, taken = 0;
    for (const auto& [segment, pieces] : divisions_) {
      while (copied <= segment) finer_.append(waypoints[copied++]);
      const int first = finer_.size() - 1;
      for (int i = 1; i < pieces; ++i) finer_.append(inner_[taken++]);
      finer_.append(waypoints[copied++]);
      const double longest = kContraction * metric.distance(waypoints[segment], waypoints[segment + 1]);
      for (int i = first; i + 1 < finer_.size(); ++i) {
        if (metric.distance(finer_[i], finer_[i + 1]) > longest) return false;
        stillDoubtful_.push_back(i);
      }
    }
    while (copied < waypoints.size()) finer_.append(waypoints[copied++]);
    unwrap(finer_, 1);
    std::swap(waypoints, finer_);
    std::swap(doubtful_, stillDoubtful_);
  }
  return false;
}

bool Prover::prove(const VectorList& route, VectorList& waypoints) {
  waypoints = route;
  unwrap(waypoints, 1);
  if (!refine(waypoints)) return false;
  for (int i = 0; i < waypoints.size(); ++i)
    if (!withinLimits(mechanism_, waypoints[i])) return false;
  if (closures_.firstOpen(waypoints) < waypoints.size()) return false;
  if (mechanism_.clearance > 0 && checker_.firstBlocked(waypoints, 0, waypoints.size()) < waypoints.size())
    return false;
  return !checker_.firstTouch(waypoints);
}

}  // namespace loopwright
