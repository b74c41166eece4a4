#include "core/study/trial.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/error.h"

namespace loopwright {

bool trialBefore(const Trial& a, const Trial& b) {
  return a.entrant == b.entrant ? a.seed < b.seed : listedBefore(a.entrant, b.entrant);
}

void requireConditions(const Trial& run, const Conditions& conditions) {
  const Conditions& own = run.conditions;
  if (own == conditions) return;
  std::string difference = "with and without smoothing";
  if (own.timeout != conditions.timeout)
    difference = fmt::format("with time limits of {} s and {} s", own.timeout, conditions.timeout);
  if (own.sceneDigest != conditions.sceneDigest) difference = "on different versions of the scene";
  throw InputError(
      fmt::format("runs of {} with {} on '{}' cannot count together: they are {}; keep them in separate files",
                  run.entrant.strategy, run.entrant.planner, run.entrant.scene, difference));
}

std::vector<Trial> mergeTrials(std::vector<Trial> runs) {
  std::ranges::stable_sort(runs, trialBefore);
  std::vector<Trial> merged;
  for (Trial& run : runs) {
    const bool sameEntrant = !merged.empty() && merged.back().entrant == run.entrant;
    if (sameEntrant) requireConditions(merged.back(), run.conditions);
    if (!sameEntrant || merged.back().seed != run.seed) merged.push_back(std::move(run));
  }
  return merged;
}

}  // namespace loopwright
