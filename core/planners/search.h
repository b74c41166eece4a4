#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>

#include "core/model/result.h"
#include "core/planners/memory.h"
#include "core/planners/search_log.h"
#include "core/problem/problem.h"
#include "core/strategies/catalog.h"

namespace loopwright {

class GoalSampler;
class Prover;

/// What all the threads of one run share.
struct Run {
  const Problem& problem;
  const Parameters& parameters;
  const StrategyInfo& strategy;
  StrategyMaker makeStrategy;
  const Observer& observer;
  Deadline deadline;
  std::uint64_t seed = 1;
  int threads = 1;
  bool measurePhases = false;
  PlannerMemory* memory = nullptr;
  std::int64_t memoryLimit = 0;  ///< In bytes.

  // A planner may fill these in, from its first thread only.
  std::string reason;  ///< Why it gave up, if it knows better than "out of time".
  std::vector<std::string> notes;
  std::vector<std::pair<std::string, double>> extraStatistics;
  double setupSeconds = 0;  ///< Its work that no start or goal enters, to be taken off the planning time.

  std::atomic<std::int64_t> bytes = 0;
  std::atomic<bool> finished = false;
};

/// All that a planner works with on one thread: the strategy's operations, counted and timed, and the way to stop.
class Search {
 public:
  explicit Search(Run& run, int worker = 0);
  ~Search();

  Run& run() { return run_; }
  const Problem& problem() const { return run_.problem; }
  const Mechanism& mechanism() const { return run_.problem.world->mechanism; }
  const Parameters& parameters() const { return run_.parameters; }
  int worker() const { return worker_; }
  Strategy& strategy() { return *strategy_; }
  const Metric& metric() const { return strategy_->metric(); }
  CollisionChecker& checker() { return checker_; }
  Random& random() { return random_; }
  Counters& counters() { return counters_; }
  /// With the contact tests, and the work of the other threads that have finished.
  Counters totals() const;

  /// True once time or memory is out, the user has cancelled, or another thread has set `run().finished`.
  bool shouldStop();

  State newState() const { return State(strategy_->stateSize()); }
  VectorList newTrail() const { return VectorList(strategy_->stateSize()); }
  State start();
  /// A valid goal that it has not given before. A goal configuration comes on the first call, and only then; for a
  /// frame's pose each call is one attempt.
  std::optional<State> nextGoal();
  int goalCount() const { return static_cast<int>(goals_.size()); }
  /// Whether `nextGoal` is worth calling now: always until there is a goal, then ever more rarely.
  bool wantsGoal();

  /// One attempt each. The first two give a valid state.
  bool sampleFree(StateRef out);
  bool sampleFreeNear(const StateView& centre, double radius, StateRef out);
  bool sampleTarget(StateRef out);

  /// As in Strategy.
  Reach steer(const StateView& from, const StateView& target, bool targetIsValid, double range, VectorList& trail);
  unsigned screen(const VectorList& froms, const VectorList& targets, const double* ranges);
  bool connect(const StateView& from, const StateView& to, VectorList& trail);
  /// As in Prover.
  bool prove(const VectorList& route, VectorList& waypoints);

  /// Calls `work` on each of the run's threads, with this search on the present one and a search of their own on the
  /// others, and waits for all.
  void inParallel(const std::function<void(Search&)>& work);
  /// Lets each thread search on its own; the first path wins.
  std::optional<Path> race(const std::function<std::optional<Path>(Search&)>& solve);

 private:
  bool countSample(bool good);

  Run& run_;
  int worker_;
  Random random_;
  CollisionChecker checker_;
  std::unique_ptr<Strategy> strategy_;
  std::unique_ptr<Prover> prover_;
  std::unique_ptr<GoalSampler> goalSampler_;
  std::vector<std::unique_ptr<Search>> helpers_;
  std::vector<State> goals_;
  std::int64_t goalAttempts_ = 0;
  Counters counters_;
  Stopwatch watch_;
  double nextReport_ = 0;
};

}  // namespace loopwright
