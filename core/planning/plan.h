#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "core/base/parameters.h"
#include "core/model/result.h"
#include "core/planners/memory.h"
#include "core/planners/search_log.h"
#include "core/problem/problem.h"

namespace loopwright {

struct Request {
  std::string strategy = "auto";
  std::string planner = "auto";
  std::uint64_t seed = 1;
  double timeout = 60;  ///< In seconds.
  int threads = 1;
  bool smooth = true;
  Settings settings;
  bool measurePhases = false;             ///< Fills in the seconds of `Counters`.
  bool allowMissingMeshes = false;        ///< Plans although some collision geometry could not be found.
  std::shared_ptr<PlannerMemory> memory;  ///< Pass the same one again to reuse a roadmap.
};

/// The one way to plan. A solved result holds a path that is proven valid. Safe to call from several threads at once.
/// Throws InputError for an unknown name or setting, or a pair that cannot apply, naming the pairs that can.
Result plan(const Problem& problem, const Request& request = {}, const Observer& observer = {},
            const std::stop_token& stop = {});

}  // namespace loopwright
