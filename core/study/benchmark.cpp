#include "core/study/benchmark.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "core/formats/scene_file.h"
#include "core/model/joint_space.h"
#include "core/planning/plan.h"

namespace loopwright {
namespace {

constexpr std::int64_t kMostRuns = 2'000'000;

/// Tells edited scenes apart, and is the same on every machine and in every folder. FNV-1a.
std::string digestOf(const World& world) {
  std::uint64_t hash = 0xcbf29ce484222325;
  const auto mix = [&](std::uint64_t value) { hash = (hash ^ value) * 0x100000001b3; };
  // On a grid that no round length falls between, so that the last bit of a sine does not count.
  const auto mixLength = [&](double value) { mix(std::isfinite(value) ? std::llround(value * 1e5 + 0.37) : 0); };
  for (const unsigned char letter : sceneText(*world.scene, world.scene->file.parent_path())) mix(letter);
  for (const Joint& joint : world.mechanism.joints)
    std::ranges::for_each(std::array{joint.lower, joint.upper}, mixLength);
  for (const Frame& frame : world.mechanism.frames)
    std::ranges::for_each(frame.parentFromJoint.matrix().reshaped(), mixLength);
  for (const Body& body : world.mechanism.bodies) {
    const Bounds box = bounds(body.shape, body.frameFromShape);
    if (box.isEmpty()) continue;
    for (int axis = 0; axis < 3; ++axis) std::ranges::for_each(std::array{box.min()[axis], box.max()[axis]}, mixLength);
  }
  return fmt::format("{:016x}", hash);
}

/// Seed by seed, so that a study that is stopped early has about as many runs of each entrant.
std::vector<Trial> schedule(const Lineup& lineup, const BenchmarkOptions& options) {
  std::map<std::string, std::string> digests;
  for (const auto& [name, problem] : lineup.scenes) digests[name] = digestOf(*problem.world);
  std::vector<Trial> trials;
  for (int offset = 0; offset < options.runs; ++offset) {
    const std::uint64_t seed = options.firstSeed + offset;
    if (!options.shard.holds(seed)) continue;
    for (const Entrant& entrant : lineup.entrants)
      trials.push_back({entrant, seed, {digests.at(entrant.scene), options.timeout, options.smooth}});
  }
  return trials;
}

Trial perform(Trial trial, const Problem& problem, const std::stop_token& stop) {
  const Request request{.strategy = trial.entrant.strategy,
                        .planner = trial.entrant.planner,
                        .seed = trial.seed,
                        .timeout = trial.conditions.timeout,
                        .smooth = trial.conditions.smoothed,
                        .settings = trial.entrant.settings,
                        .measurePhases = true};
  const Result result = plan(problem, request, {}, stop);
  trial.solved = result.solved;
  trial.pathLength = pathLength(result.path);
  trial.stats = result.stats;
  return trial;
}

}  // namespace

void checkBenchmark(const Lineup& lineup, const BenchmarkOptions& options) {
  if (options.runs < 1) throw InputError(fmt::format("the number of runs must be at least 1, not {}", options.runs));
  if (!(options.timeout > 0) || std::isinf(options.timeout))
    throw InputError(fmt::format("the timeout must be finite and above 0, not {}", options.timeout));
  const auto [index, count] = options.shard;
  if (count < 1 || index < 0 || index > count)
    throw InputError(fmt::format("there is no shard {} of {}", index, count));
  if (std::ssize(lineup.entrants) * options.runs / count > kMostRuns)
    throw InputError(fmt::format("one process makes at most {} runs; split the study into more shards", kMostRuns));
}

std::vector<Trial> runBenchmark(const Lineup& lineup, const BenchmarkOptions& options, const StudyControl& control) {
  checkBenchmark(lineup, options);
  const std::vector<Trial> finished = mergeTrials(options.finished);
  std::vector<Trial> done, waiting;
  for (Trial& trial : schedule(lineup, options)) {
    const auto same = std::ranges::lower_bound(finished, trial.entrant, listedBefore, &Trial::entrant);
    if (same != finished.end() && same->entrant == trial.entrant) requireConditions(*same, trial.conditions);
    if (const auto earlier = std::ranges::equal_range(finished, trial, trialBefore))
      done.push_back(earlier.front());
    else
      waiting.push_back(std::move(trial));
  }
  std::mutex mutex;
  shareOut(std::ssize(waiting), control, [&](std::int64_t index, const std::stop_token& stop) {
    Trial trial = perform(waiting[index], lineup.scenes.at(waiting[index].entrant.scene), stop);
    if (stop.stop_requested()) return;  // Cut short, it says nothing about the planner.
    const std::scoped_lock lock(mutex);
    if (options.onTrial) options.onTrial(trial);
    done.push_back(std::move(trial));
  });
  return mergeTrials(std::move(done));
}

}  // namespace loopwright
