#include "core/formats/scene_file.h"

#include "core/formats/atomic_file.h"
#include "core/formats/moveit_scene.h"
#include "core/formats/robot_file.h"
#include "core/formats/scene_reader.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

/// It has no file of its own, so that saving it never replaces the robot's.
Scene sceneOfRobot(const std::filesystem::path& file, const LoadOptions& options) {
  Scene scene;
  const RobotModel& model = *scene.robots.emplace_back(loadRobot(file, options)).model;
  scene.name = model.name.empty() ? file.stem().string() : model.name;
  scene.warnings = model.warnings;
  for (const std::filesystem::path& path : options.packagePaths) scene.packagePaths.push_back(absolutePath(path));
  return scene;
}

}  // namespace

Scene loadScene(const std::filesystem::path& file, const LoadOptions& options) {
  if (isRobotFile(file)) return sceneOfRobot(file, options);
  if (extensionOf(file) == ".scene") return {.name = file.stem().string(), .objects = loadMoveItScene(file)};
  if (extensionOf(file) == ".srdf")
    throw InputError({file}, "an SRDF is no robot; name it under a robot's 'srdf' in a scene");
  const std::string text = readText(file);
  if (trimmed(text).starts_with("<?xml") || trimmed(text).starts_with("<robot") || trimmed(text).starts_with("<sdf"))
    throw InputError({file}, "this is XML, not a scene; a robot must be URDF or xacro, named .urdf, .xacro or .xml");
  return readScene(Yaml::parse(text, file), options);
}

void saveScene(const Scene& scene, const std::filesystem::path& file) {
  writeFile(file, sceneText(scene, file.parent_path()));
}

}  // namespace loopwright
