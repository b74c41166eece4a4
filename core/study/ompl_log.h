#pragma once

#include <span>
#include <string>

#include "core/study/trial.h"

namespace loopwright {

/// "scene-query", as one word that is safe in a file's name.
std::string experimentName(const Entrant& entrant);

/// The log that OMPL's `ompl_benchmark_statistics` and Planner Arena read. It holds one experiment, so the runs, at
/// least one and in the order of `mergeTrials`, must be of one scene and query.
std::string omplLog(std::span<const Trial> runs);

}  // namespace loopwright
