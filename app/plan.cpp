#include "core/planning/plan.h"

#include <fmt/format.h>

#include "app/commands.h"
#include "app/support.h"
#include "core/formats/result_file.h"
#include "core/model/joint_space.h"

namespace loopwright {
namespace {

struct Arguments {
  SceneArgument scene;
  std::string query;
  Request request;
  std::vector<std::string> settings;
  bool noSmoothing = false;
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

ExitStatus run(Arguments& arguments, const std::stop_token& stop) {
  arguments.request.settings = keysAndValues(arguments.settings, "--set");
  arguments.request.smooth = !arguments.noSmoothing;
  const Problem problem = makeProblem(arguments.scene.world(), arguments.query);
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
          {"--no-smooth", &arguments->noSmoothing, "Keep the path as it was found"},
          {"--allow-missing-meshes", &request.allowMissingMeshes, "Plan without the bodies whose meshes are missing"},
          {"-o,--output", &arguments->output, "Where to write the result; standard output by default", "RESULT.json"},
      }),
      [arguments](const std::stop_token& stop) { return run(*arguments, stop); }};
}

}  // namespace loopwright
