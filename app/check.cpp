#include "core/paths/check.h"

#include <fmt/format.h>

#include "app/commands.h"
#include "app/support.h"
#include "core/exports/motion_file.h"
#include "core/model/joint_space.h"

namespace loopwright {
namespace {

struct Arguments {
  SceneArgument scene;
  std::string result;
  bool allowMissingMeshes = false;
};

ExitStatus checkScene(const std::shared_ptr<const World>& world) {
  const Scene& scene = *world->scene;
  for (const Query& query : scene.queries) makeProblem(world, query.name);
  writeOutput({}, fmt::format("valid: {} joints, {} closures, {} bodies, {} queries\n", world->mechanism.jointCount(),
                              world->mechanism.closures.size(), world->mechanism.bodies.size(), scene.queries.size()));
  return ExitStatus::Done;
}

ExitStatus run(const Arguments& arguments) {
  const std::shared_ptr<const World> world = arguments.scene.worldForProofs(arguments.allowMissingMeshes);
  if (arguments.result.empty()) return checkScene(world);
  const SavedMotion motion = loadMotion(arguments.result, world->mechanism);
  warn(motion.warnings);
  const Result& result = motion.result;
  const std::optional<PathFault> fault = savedMotionFault(world, motion);
  writeOutput({},
              fault ? fmt::format("invalid: {}\n", fault->message)
                    : fmt::format("valid: {} waypoints, length {:.4f}\n", result.path.size(), pathLength(result.path)));
  return fault ? ExitStatus::NoValidPath : ExitStatus::Done;
}

}  // namespace

Command checkCommand() {
  const auto arguments = std::make_shared<Arguments>();
  return {"check", "Validate a scene, or prove a path in it",
          "Exit status: 0 valid, 1 the path is invalid, 2 a file is faulty.",
          arguments->scene.around({
              {"RESULT", &arguments->result, "A result or a CSV trajectory, to be proven along its whole motion"},
              {"--allow-missing-meshes", &arguments->allowMissingMeshes,
               "Check without the bodies whose meshes are missing"},
          }),
          [arguments](const std::stop_token&) { return run(*arguments); }};
}

}  // namespace loopwright
