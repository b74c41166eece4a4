#include "core/formats/robot_file.h"

#include "core/formats/loader.h"
#include "core/formats/text_file.h"

namespace loopwright {

bool isRobotFile(const std::filesystem::path& file) {
  const std::string extension = extensionOf(file);
  return extension == ".urdf" || extension == ".xacro" || extension == ".xml";
}

SceneRobot loadRobot(const std::filesystem::path& file, const LoadOptions& options) {
  SceneRobot robot{.file = absolutePath(file), .args = options.args, .place = {file}};
  robot.model = loadModel(robot, options);
  return robot;
}

std::shared_ptr<const RobotModel> loadModel(const SceneRobot& robot, const LoadOptions& options) {
  return Loader(options).model(robot);
}

}  // namespace loopwright
