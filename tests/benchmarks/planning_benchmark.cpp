// Loopwright against a textbook planner and OMPL, on one thread and the same scenes.
// Usage: planning_benchmark [RUNS [OMPL_RUNS [SCENE...]]]
#include <fmt/format.h>

#include <iostream>

#include "core/model/joint_space.h"
#include "core/planning/plan.h"
#include "core/study/summary.h"
#include "tests/benchmarks/baselines.h"
#include "tests/benchmarks/scenes.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

constexpr double kTimeout = 5;

double quantileOf(std::vector<double> values, double share) {
  std::ranges::sort(values);
  return values.empty() ? std::nan("") : quantile(values, share);
}

/// A run that times out counts with the time that it took.
struct Tally {
  std::vector<double> seconds, lengths;

  void add(double time, const Path& path) {
    seconds.push_back(time);
    if (!path.empty()) lengths.push_back(pathLength(path));
  }
  double median() const { return quantileOf(seconds, 0.5); }
};

/// Returns how many times faster Loopwright is than the textbook planner at its better range.
double compare(const std::string& scene, int runs, int omplRuns) {
  const Problem problem = problemIn(scene);
  const PlainProblem plain(problem);
  Tally ours, shortRange, longRange, projected, atlas;
  std::vector<double> smoothing;
  // The planners take turns, so a busy machine slows them alike.
  for (int seed = 1; seed <= runs; ++seed) {
    const Result result = plan(problem, {.seed = static_cast<std::uint64_t>(seed), .timeout = kTimeout});
    ours.add(result.stats.planningSeconds, result.path);
    smoothing.push_back(result.stats.smoothingSeconds);
    Random random(seed);
    const auto note = [](Tally& tally, const BaselineRun& run) { tally.add(run.seconds, run.path); };
    note(shortRange, runTextbook(plain, 2, kTimeout, random));
    note(longRange, runTextbook(plain, 5, kTimeout, random));
    if (seed > omplRuns) continue;
    note(projected, runOmpl(plain, OmplSpace::Projected, kTimeout, random));
    note(atlas, runOmpl(plain, OmplSpace::Atlas, kTimeout, random));
  }
  fmt::print("\n{:<22}{:>8}{:>12}{:>12}{:>10}{:>9}\n", std::filesystem::path(scene).stem().string(), "solved",
             "median ms", "95% ms", "slower", "length");
  for (const auto& [name, tally] : {std::pair{"Loopwright", &ours},
                                    {"textbook, range 2", &shortRange},
                                    {"textbook, range 5", &longRange},
                                    {"OMPL projected", &projected},
                                    {"OMPL atlas", &atlas}})
    if (!tally->seconds.empty())
      fmt::print("  {:<20}{:>5}/{:<2}{:>12.2f}{:>12.2f}{:>9.1f}x{:>9.1f}\n", name, tally->lengths.size(),
                 tally->seconds.size(), tally->median() * 1e3, quantileOf(tally->seconds, 0.95) * 1e3,
                 tally->median() / ours.median(), quantileOf(tally->lengths, 0.5));
  fmt::print("  Smoothing takes {:.1f} times the planning time.\n", quantileOf(smoothing, 0.5) / ours.median());
  std::fflush(stdout);
  return std::min(shortRange.median(), longRange.median()) / ours.median();
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  const int runs = words.empty() ? 50 : std::stoi(words[0]), omplRuns = words.size() < 2 ? 5 : std::stoi(words[1]);
  const std::vector<std::string> scenes =
      words.size() < 3 ? defaultScenes() : std::vector(words.begin() + 2, words.end());
  double logarithms = 0;
  for (const std::string& scene : scenes) logarithms += std::log(compare(scene, runs, omplRuns));
  fmt::print("\nGeometric mean against the textbook planner at its better range: {:.1f}x\n",
             std::exp(logarithms / static_cast<double>(scenes.size())));
} catch (const std::exception& error) {
  std::cerr << error.what() << "\nUsage: planning_benchmark [RUNS [OMPL_RUNS [SCENE...]]]\n";
  return 2;
}
