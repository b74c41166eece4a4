#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/model/result.h"
#include "core/study/entrant.h"

namespace loopwright {

/// What must be equal for two runs of one entrant to count together.
struct Conditions {
  std::string sceneDigest;  ///< Of the scene's text, its joints and its shapes.
  double timeout = 0;
  bool smoothed = false;

  bool operator==(const Conditions&) const = default;
};

/// The record of one run of a planner.
struct Trial {
  Entrant entrant;
  std::uint64_t seed = 1;
  Conditions conditions;
  bool solved = false;
  double pathLength = 0;  ///< 0 when it is not solved.
  Statistics stats;
};

/// By entrant, then by seed.
bool trialBefore(const Trial& a, const Trial& b);

/// In the order of every report, with only the first of the runs that repeat an entrant and a seed.
/// Throws InputError when one entrant ran under different conditions.
std::vector<Trial> mergeTrials(std::vector<Trial> runs);

/// Throws InputError, saying what differs, unless `run` was made under these conditions.
void requireConditions(const Trial& run, const Conditions& conditions);

}  // namespace loopwright
