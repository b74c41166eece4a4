#include "core/planning/sample.h"

#include <fmt/format.h>

#include "app/commands.h"
#include "app/support.h"
#include "core/formats/result_file.h"
#include "core/problem/problem.h"

namespace loopwright {
namespace {

struct Arguments {
  SceneArgument scene;
  SampleRequest request;
  std::vector<std::string> settings;
  bool noCollision = false;
  std::string query;
  std::string output;
};

ExitStatus run(Arguments& arguments, const std::stop_token& stop) {
  SampleRequest& request = arguments.request;
  request.settings = keysAndValues(arguments.settings, "--set");
  request.testCollision = !arguments.noCollision;
  std::shared_ptr<const World> world = arguments.scene.world();
  if (!arguments.query.empty()) world = makeProblem(world, arguments.query).world;
  const SampleSet set = sample(*world, request, stop);
  for (const std::string& note : set.notes) tell("Note: " + note);
  writeOutput(arguments.output, samplesJson(set, world->mechanism));
  tell(fmt::format("Drew {} of {} samples by {} in {} attempts and {:.1f} ms", set.samples.size(), request.count,
                   set.strategy, set.attempts, set.samplingSeconds * 1e3));
  return std::ssize(set.samples) == request.count ? ExitStatus::Done : ExitStatus::NoValidPath;
}

}  // namespace

Command sampleCommand() {
  const auto arguments = std::make_shared<Arguments>();
  SampleRequest& request = arguments->request;
  return {"sample", "Draw random closed configurations", describeStrategies(),
          arguments->scene.around({
              {"--strategy", &request.strategy, "How the loops are closed", "S"},
              {"--query", &arguments->query, "Keep to the restriction of this query", "NAME"},
              {"--count", &request.count, "How many to draw", "N"},
              {"--seed", &request.seed, "A seed always gives the same samples", "N"},
              {"--timeout", &request.timeout, "Stop with fewer after this long", "SECONDS"},
              {"--set", &arguments->settings, "A parameter of the strategy", "KEY=VALUE"},
              {"--no-collision", &arguments->noCollision, "Keep samples in which bodies touch"},
              {"-o,--output", &arguments->output, "Where to write them; standard output by default", "SAMPLES.json"},
          }),
          [arguments](const std::stop_token& stop) { return run(*arguments, stop); }};
}

}  // namespace loopwright
