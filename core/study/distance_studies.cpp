#include "core/study/distance_studies.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/model/joint_space.h"
#include "core/planning/complete.h"
#include "core/strategies/catalog.h"

namespace loopwright {
namespace {

// The attempts come in batches, each with its own seed, so that the number of threads does not change the outcome.
constexpr int kBatchSize = 1000;
constexpr int kStatesPerBatch = 100;  // Valid states are costly to find, so each serves in many attempts.
constexpr double kNarrowestBin = 1e-3;

struct Attempt {
  double distance = 0;
  bool succeeded = false;
  double distanceChange = 0;
};

/// One strategy at work on one batch.
class Probe {
 public:
  Probe(const World& world, const StrategyMaker& makeStrategy, std::uint64_t seed, const std::stop_token& stop)
      : mechanism_(world.mechanism),
        joints_(jointMetric(mechanism_)),
        checker_(*world.collision),
        deadline_(HUGE_VAL, stop),
        strategy_(makeStrategy({mechanism_, checker_, deadline_})),
        random_(seed),
        valid_(strategy_->stateSize()),
        trail_(strategy_->stateSize()) {}

  /// False when `patience` seconds pass without a new one.
  bool findValidStates(double patience) {
    State state(strategy_->stateSize());
    for (Deadline next(patience, deadline_.stopToken()); valid_.size() < kStatesPerBatch;) {
      if (next.passed()) return false;
      if (!strategy_->sample(random_, state) || !checker_.isFree(state)) continue;
      valid_.append(state);
      next = Deadline(patience, deadline_.stopToken());
    }
    return true;
  }

  Attempt connect() {
    const int from = random_.index(valid_.size()), to = (from + 1 + random_.index(valid_.size() - 1)) % valid_.size();
    return {distance(valid_[from], valid_[to]), strategy_->connect(valid_[from], valid_[to], trail_)};
  }

  /// The open configuration lies anywhere on the line to a uniform one, so that short distances are tried too.
  Attempt project() {
    const auto from = valid_[random_.index(valid_.size())];
    Config uniform(joints_.size()), open(joints_.size());
    drawJoints(mechanism_, random_, uniform);
    joints_.interpolate(from.head(joints_.size()), uniform, random_.uniform(), open);
    State target(strategy_->stateSize()), closed(strategy_->stateSize());
    strategy_->lift(open, target);
    const double before = distance(from, target);
    if (!strategy_->toward(from, target, 1, closed)) return {before, false};
    return {before, true, std::abs(distance(from, closed) - before)};
  }

 private:
  double distance(const StateView& a, const StateView& b) const {
    return joints_.distance(a.head(joints_.size()), b.head(joints_.size()));
  }

  const Mechanism& mechanism_;
  Metric joints_;
  CollisionChecker checker_;
  Deadline deadline_;
  std::unique_ptr<Strategy> strategy_;
  Random random_;
  VectorList valid_, trail_;
};

void check(const DistanceOptions& options) {
  constexpr int kMostAttempts = 10'000'000;
  if (options.count < 1 || options.count > kMostAttempts)
    throw InputError(fmt::format("the count must be from 1 to {}, not {}", kMostAttempts, options.count));
  if (!(options.binWidth >= kNarrowestBin) || std::isinf(options.binWidth))
    throw InputError(
        fmt::format("the width of a bin must be finite and at least {}, not {}", kNarrowestBin, options.binWidth));
  if (!(options.timeout > 0)) throw InputError(fmt::format("the timeout must be above 0, not {}", options.timeout));
}

void tally(DistanceCurve& curve, const Attempt& attempt) {
  const auto index = static_cast<size_t>(attempt.distance / curve.binWidth);
  if (index >= curve.bins.size()) curve.bins.resize(index + 1);
  DistanceCurve::Bin& bin = curve.bins[index];
  ++bin.attempts;
  bin.successes += attempt.succeeded ? 1 : 0;
  bin.distanceChange += attempt.distanceChange;
}

std::vector<DistanceCurve> study(const Lineup& lineup, const DistanceOptions& options, const StudyControl& control,
                                 Attempt (Probe::*attempt)()) {
  check(options);
  std::vector<DistanceCurve> curves;
  std::vector<StrategyMaker> makers;
  for (const Entrant& entrant : lineup.entrants) {
    const World& world = *lineup.scenes.at(entrant.scene).world;
    requireGeometry(world, false);
    const StrategyInfo& strategy = strategyNamed(entrant.strategy);
    makers.push_back(strategy.prepare(world.mechanism, Parameters(strategy.parameters, entrant.settings)));
    curves.push_back({entrant, options.binWidth});
  }
  std::vector<std::vector<Attempt>> batches(curves.size() * ((options.count + kBatchSize - 1) / kBatchSize));
  shareOut(std::ssize(batches), control, [&](std::int64_t index, const std::stop_token& stop) {
    const auto [round, which] = std::div(index, std::ssize(curves));
    const Entrant& entrant = curves[which].entrant;
    Probe probe(*lineup.scenes.at(entrant.scene).world, makers[which], Random(options.seed).next() + round, stop);
    if (!probe.findValidStates(options.timeout) && !stop.stop_requested())
      throw InputError(fmt::format("{} found no valid configuration of '{}' within {} s", entrant.strategy,
                                   entrant.scene, options.timeout));
    const std::int64_t wanted = std::min<std::int64_t>(kBatchSize, options.count - round * kBatchSize);
    std::vector<Attempt>& batch = batches[index];
    while (std::ssize(batch) < wanted && !stop.stop_requested()) batch.push_back((probe.*attempt)());
    if (stop.stop_requested()) batch.clear();
  });
  for (size_t index = 0; index < batches.size(); ++index)
    for (const Attempt& each : batches[index]) tally(curves[index % curves.size()], each);
  return curves;
}

Table curveTable(const std::vector<DistanceCurve>& curves, const std::string& rateHeading) {
  Table table{entrantColumns({{"from", "from"},
                              {"to", "to"},
                              {"attempts", "attempts"},
                              {"successes", "successes"},
                              {"success_rate", rateHeading, 100},
                              {"mean_distance_change", "change"}})};
  for (const DistanceCurve& curve : curves) {
    const auto addRow = [&](const DistanceCurve::Bin& bin, double index) {
      const auto edge = [&](double at) { return std::round(at * curve.binWidth * 1e9) / 1e9; };
      const auto successes = static_cast<double>(bin.successes);
      table.rows.push_back(
          entrantRow(curve.entrant, {edge(index), edge(index + 1), bin.attempts, bin.successes,
                                     successes / static_cast<double>(bin.attempts), bin.distanceChange / successes}));
    };
    for (size_t index = 0; index < curve.bins.size(); ++index)
      if (curve.bins[index].attempts > 0) addRow(curve.bins[index], static_cast<double>(index));
    addRow(curve.total(), std::nan(""));
  }
  return table;
}

}  // namespace

DistanceCurve::Bin DistanceCurve::total() const {
  Bin sum;
  for (const Bin& bin : bins)
    sum = {sum.attempts + bin.attempts, sum.successes + bin.successes, sum.distanceChange + bin.distanceChange};
  return sum;
}

std::vector<DistanceCurve> studyVisibility(const Lineup& lineup, const DistanceOptions& options,
                                           const StudyControl& control) {
  return study(lineup, options, control, &Probe::connect);
}

std::vector<DistanceCurve> studyProjection(const Lineup& lineup, const DistanceOptions& options,
                                           const StudyControl& control) {
  return study(lineup, options, control, &Probe::project);
}

Table visibilityTable(const std::vector<DistanceCurve>& curves) {
  Table table = curveTable(curves, "visible %");
  table.columns.pop_back();
  for (Table::Row& row : table.rows) row.pop_back();
  return table;
}

Table projectionTable(const std::vector<DistanceCurve>& curves) { return curveTable(curves, "closed %"); }

}  // namespace loopwright
