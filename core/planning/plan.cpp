#include "core/planning/plan.h"

#include <fmt/format.h>

#include "core/paths/smooth.h"
#include "core/planning/choice.h"
#include "core/planning/complete.h"
#include "core/planning/drawing.h"
#include "core/problem/linkage_task.h"

namespace loopwright {
namespace {

constexpr int kMostThreads = 256;

void checkRequest(const Request& request) {
  if (!(request.timeout > 0)) throw InputError(fmt::format("the timeout must be above 0, not {}", request.timeout));
  if (request.threads < 1 || request.threads > kMostThreads)
    throw InputError(fmt::format("the number of threads must be from 1 to {}, not {}", kMostThreads, request.threads));
}

std::string whyUnsolved(const Run& run, const Search& search, const Request& request) {
  if (run.deadline.cancelled()) return "cancelled";
  if (!run.reason.empty()) return run.reason;
  if (run.bytes > run.memoryLimit)
    return fmt::format("no path was found within the memory limit of {} MB (max_memory)", run.memoryLimit >> 20);
  if (search.goalCount() == 0 && std::holds_alternative<FrameGoal>(run.problem.goal))
    return fmt::format("no valid configuration that reaches the goal's pose was found within {} s", request.timeout);
  return fmt::format("no path was found within {} s", request.timeout);
}

}  // namespace

Result plan(const Problem& problem, const Request& request, const Observer& observer, const std::stop_token& stop) {
  const Mechanism& mechanism = problem.world->mechanism;
  checkRequest(request);
  const Deadline deadline(request.timeout, stop);
  const Stopwatch watch;
  const Choice choice = choose(mechanism, request.strategy, request.planner);
  const Parameters parameters(choice.parameters(), request.settings);
  Result result{problem.query, choice.strategy->name, choice.planner->name, request.seed};
  result.jointNames = jointNames(mechanism);
  result.notes = requireGeometry(*problem.world, request.allowMissingMeshes);

  Run run{problem,
          parameters,
          *choice.strategy,
          choice.strategy->prepare(mechanism, parameters),
          observer,
          deadline,
          request.seed,
          request.threads,
          request.measurePhases,
          request.memory.get(),
          static_cast<std::int64_t>(parameters.integer("max_memory")) << 20};
  Search search(run);
  const double prepared = watch.seconds();
  const bool draws = drawingLinkage(mechanism) != nullptr;
  std::optional<Path> path =
      draws ? drawStrokes(search, *choice.planner, request.smooth) : choice.planner->solve(search);
  const double searched = watch.seconds();

  static_cast<Counters&>(result.stats) = search.totals();
  result.stats.setupSeconds = problem.world->setupSeconds + prepared + run.setupSeconds;
  result.stats.planningSeconds = searched - prepared - run.setupSeconds;
  result.stats.extra = run.extraStatistics;
  std::ranges::move(search.strategy().notes(), std::back_inserter(result.notes));
  std::ranges::move(run.notes, std::back_inserter(result.notes));
  result.solved = path.has_value();
  if (!path) {
    result.reason = whyUnsolved(run, search, request);
    return result;
  }
  result.path = std::move(*path);
  if (request.smooth && !draws) {
    const double effort = parameters.real("smoothing") * static_cast<double>(result.stats.collisionChecks);
    result.path = shorten(search, result.path, std::llround(effort));
    result.stats.smoothingSeconds = watch.seconds() - searched;
  }
  return result;
}

}  // namespace loopwright
