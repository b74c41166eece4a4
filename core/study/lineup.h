#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/problem/problem.h"
#include "core/study/entrant.h"

namespace loopwright {

/// What to compare: every scene with every strategy, planner and combination of settings.
struct Comparison {
  std::map<std::string, Problem> scenes;  ///< By the names that reports use.
  std::vector<std::string> strategies{"auto"};
  std::vector<std::string> planners{"auto"};  ///< Empty for a study of the strategies alone.
  /// The values to try, by key. Each goes to the strategies and planners that have that key.
  std::map<std::string, std::vector<std::string>> settings;
};

struct Lineup {
  std::map<std::string, Problem> scenes;
  std::vector<Entrant> entrants;     ///< In the order of every report, with "auto" settled.
  std::vector<std::string> refused;  ///< For each pair that cannot apply to a scene, why.
};

/// Throws InputError for an unknown name, a setting that nobody takes, or when no pair applies to any scene.
Lineup lineUp(const Comparison& comparison);

/// Figure 3 (bottom) of Sintov, Borum and Bretl: `pcs` with each number of passive chains that a scene offers, unless
/// the settings list numbers of their own. Throws likewise, and for another strategy.
Lineup lineUpPassiveChains(Comparison comparison);

}  // namespace loopwright
