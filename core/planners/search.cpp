#include "core/planners/search.h"

#include <future>

#include "core/planners/goals.h"
#include "core/strategies/prover.h"

namespace loopwright {
namespace {

constexpr double kSecondsBetweenReports = 0.1;
constexpr std::uint64_t kSeedStride = 0x632be59bd9b4e019;  // Keeps one seed's workers apart from the next seed's.

/// Adds the time of its scope to `total`, when asked to.
class PhaseTimer {
 public:
  PhaseTimer(const Run& run, double& total) : total_(total) {
    if (run.measurePhases) watch_.emplace();
  }
  ~PhaseTimer() {
    if (watch_) total_ += watch_->seconds();
  }

 private:
  double& total_;
  std::optional<Stopwatch> watch_;
};

}  // namespace

Search::Search(Run& run, int worker)
    : run_(run),
      worker_(worker),
      random_(run.seed + kSeedStride * worker),
      checker_(*run.problem.world->collision),
      strategy_(run.makeStrategy({mechanism(), checker_, run.deadline})),
      prover_(std::make_unique<Prover>(*run.problem.world->collision, *strategy_, checker_, run.deadline)) {}

Search::~Search() = default;

Counters Search::totals() const {
  Counters sum = counters_;
  sum.collisionChecks += checker_.checkCount();
  for (const auto& helper : helpers_) sum += helper->totals();
  return sum;
}

bool Search::shouldStop() {
  if (worker_ == 0 && run_.observer.onProgress && watch_.seconds() >= nextReport_) {
    nextReport_ = watch_.seconds() + kSecondsBetweenReports;
    run_.observer.onProgress({watch_.seconds(), counters_.samples, counters_.nodes});
  }
  return run_.finished || run_.bytes > run_.memoryLimit || run_.deadline.passed();
}

State Search::start() {
  State state = newState();
  strategy_->lift(problem().start, state);
  return state;
}

bool Search::wantsGoal() {
  if (goals_.empty()) return true;
  constexpr std::int64_t kEagerAttempts = 16, kSamplesPerAttempt = 16;
  return std::holds_alternative<FrameGoal>(problem().goal) &&
         goalAttempts_ < kEagerAttempts + (counters_.samples + counters_.localPaths) / kSamplesPerAttempt;
}

std::optional<State> Search::nextGoal() {
  constexpr double kSameGoal = 1e-3;
  ++goalAttempts_;
  Config q(mechanism().jointCount());
  if (const auto* frame = std::get_if<FrameGoal>(&problem().goal)) {
    if (!goalSampler_) goalSampler_ = std::make_unique<GoalSampler>(mechanism(), *frame, problem().start);
    if (!goalSampler_->draw(random_, q) || !checker_.isFree(q)) return std::nullopt;
  } else {
    q = std::get<Config>(problem().goal);
  }
  State state = newState();
  strategy_->lift(q, state);
  for (const State& earlier : goals_)
    if (metric().distance(earlier, state) < kSameGoal) return std::nullopt;
  return goals_.emplace_back(std::move(state));
}

bool Search::countSample(bool good) {
  ++counters_.samples;
  if (!good) ++counters_.failedSamples;
  return good;
}

bool Search::sampleFree(StateRef out) {
  const PhaseTimer timer(run_, counters_.samplingSeconds);
  return countSample(strategy_->sample(random_, out) && checker_.isFree(out));
}

bool Search::sampleFreeNear(const StateView& centre, double radius, StateRef out) {
  const PhaseTimer timer(run_, counters_.samplingSeconds);
  return countSample(strategy_->sampleNear(random_, centre, radius, out) && checker_.isFree(out));
}

bool Search::sampleTarget(StateRef out) {
  const PhaseTimer timer(run_, counters_.samplingSeconds);
  return countSample(strategy_->sampleTarget(random_, out));
}

Reach Search::steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
                    VectorList& trail) {
  const PhaseTimer timer(run_, counters_.localPathSeconds);
  ++counters_.localPaths;
  return strategy_->steer(from, target, targetIsValid, range, trail);
}

unsigned Search::screen(const VectorList& froms, const VectorList& targets, const double* ranges) {
  const PhaseTimer timer(run_, counters_.localPathSeconds);
  const unsigned hopeful = strategy_->screen(froms, targets, ranges);
  counters_.localPaths += std::popcount(~hopeful & ((1U << froms.size()) - 1));
  return hopeful;
}

bool Search::connect(const StateView& from, const StateView& to, VectorList& trail) {
  const PhaseTimer timer(run_, counters_.localPathSeconds);
  ++counters_.localPaths;
  return strategy_->connect(from, to, trail);
}

bool Search::prove(const VectorList& route, VectorList& waypoints) {
  const PhaseTimer timer(run_, counters_.proofSeconds);
  const bool proven = prover_->prove(route, waypoints);
  if (!proven) {
    ++counters_.failedProofs;
    strategy_->shortenStep();
  }
  return proven;
}

void Search::inParallel(const std::function<void(Search&)>& work) {
  while (static_cast<int>(helpers_.size()) + 1 < run_.threads)
    helpers_.push_back(std::make_unique<Search>(run_, static_cast<int>(helpers_.size()) + 1));
  std::vector<std::future<void>> running;
  for (const auto& helper : helpers_) running.push_back(std::async(std::launch::async, work, std::ref(*helper)));
  work(*this);
  for (std::future<void>& thread : running) thread.get();
}

std::optional<Path> Search::race(const std::function<std::optional<Path>(Search&)>& solve) {
  std::optional<Path> winner;
  inParallel([&](Search& search) {
    std::optional<Path> path = solve(search);
    if (path && !run_.finished.exchange(true))
      winner = std::move(path);
    else
      search.counters_.pathNodes = 0;
  });
  return winner;
}

}  // namespace loopwright
