#include "core/planning/plan.h"

#include <fmt/format.h>

#include "app/commands.h"
#include "app/support.h"
#include "core/formats/result_file.h"
#include "core/graph/graph_file.h"
#include "core/graph/positioning.h"
#include "core/model/joint_space.h"
#include "core/planners/astar.h"
#include "core/planning/choice.h"

namespace loopwright {
namespace {

struct Arguments {
  SceneArgument scene;
  std::string query;
  Request request;
  std::vector<std::string> settings;
  bool noSmoothing = false;
  std::string graph;
  std::string output;
};

Result planWithProgress(const Problem& problem, const Request& request, const std::stop_token& stop) {
  const ProgressLine line;
  Observer observer;
  if (line.visible())
    observer.onProgress = [&](const Progress& progress) {
      line.show(
          fmt::format("Searching: {:.1f} s, {} samples, {} nodes", progress.seconds, progress.samples, progress.nodes));
    };
  return plan(problem, request, observer, stop);
}

/// A saved kinematic graph asks for the planner that searches it.
void useGraph(const std::string& file, const World& world, Request& request) {
  if (request.planner == "auto") request.planner = "astar";
  if (request.planner != "astar")
    throw InputError(fmt::format("--graph is for the planner astar, not {}", request.planner));
  const Parameters parameters(choose(world.mechanism, request.strategy, request.planner).parameters(),
                              request.settings);
  const kg::Positioning positioning =
      kg::findPositioning(world.mechanism, world.scene->graphFrame, {world.scene->file});
  request.memory = std::make_shared<PlannerMemory>();
  keptGraph(*request.memory) = {kg::loadGraph(file, positioning.chain, parameters.integer("max_memory")), true};
}

ExitStatus run(Arguments& arguments, const std::stop_token& stop) {
  arguments.request.settings = keysAndValues(arguments.settings, "--set");
  arguments.request.smooth = !arguments.noSmoothing;
  const Problem problem =
      makeProblem(arguments.scene.worldForProofs(arguments.request.allowMissingMeshes), arguments.query);
  if (!arguments.graph.empty()) useGraph(arguments.graph, *problem.world, arguments.request);
  const Result result = planWithProgress(problem, arguments.request, stop);
  for (const std::string& note : result.notes) tell("Note: " + note);
  writeOutput(arguments.output, resultJson(result, problem.world->mechanism));
  if (!result.solved) {
    tell("Not solved: " + result.reason);
    return ExitStatus::NoValidPath;
  }
  tell(fmt::format("Solved by {} with {} in {:.1f} ms: {} waypoints, length {:.2f}", result.strategy, result.planner,
                   result.stats.planningSeconds * 1e3, result.path.size(), pathLength(result.path)));
  return ExitStatus::Done;
}

}  // namespace

Command planCommand() {
  const auto arguments = std::make_shared<Arguments>();
  Request& request = arguments->request;
  return {
      "plan", "Plan a motion and write it as JSON", describeStrategies() + "\n" + describePlanners(),
      arguments->scene.around({
          {"--query", &arguments->query, "The query to solve; the scene's first by default", "NAME"},
          {"--strategy", &request.strategy, "How the loops are kept closed", "S"},
          {"--planner", &request.planner, "How the search grows", "P"},
          {"--seed", &request.seed, "With one thread, a seed always gives the same path", "N"},
          {"--timeout", &request.timeout, "Give up after this long", "SECONDS"},
          {"--threads", &request.threads, "Search on several threads", "N"},
          {"--set", &arguments->settings, "A parameter of the strategy or planner", "KEY=VALUE"},
          {"--graph", &arguments->graph, "Search this saved kinematic graph, with kg and astar", "GRAPH"},
          {"--no-smooth", &arguments->noSmoothing, "Keep the path as it was found"},
          {"--allow-missing-meshes", &request.allowMissingMeshes, "Plan without the bodies whose meshes are missing"},
          {"-o,--output", &arguments->output, "Where to write the result; standard output by default", "RESULT.json"},
      }),
      [arguments](const std::stop_token& stop) { return run(*arguments, stop); }};
}

}  // namespace loopwright
