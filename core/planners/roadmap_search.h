#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/planners/roadmap.h"

namespace loopwright {

/// One step of a roadmap's construction, on any thread.
using GrowRoadmap = void (*)(Search& search, Roadmap& roadmap);

/// What the roadmap planners share. Takes over the roadmap kept under `name` if it was built in the same world with
/// the same strategy, grows it to the size that the parameter `nodes` asks for, adds the query's ends, and grows it
/// on all threads until they are joined.
std::optional<Path> searchRoadmap(Search& search, const std::string& name, GrowRoadmap grow);

/// The parameters that `searchRoadmap` reads: `neighbours` and `nodes`.
std::vector<ParameterSpec> roadmapParameters(int neighbours);

}  // namespace loopwright
