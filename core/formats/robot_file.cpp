#include "core/formats/robot_file.h"

#include "core/formats/loader.h"
#include "core/formats/text_file.h"
#include "core/formats/xacro/expander.h"

namespace loopwright {
namespace {

void declareArguments(const XmlElement& element, xacro::Expansion& expansion) {
  const std::string *name = element.attribute("name"), *value = element.attribute("default");
  if (element.name == "xacro:arg" && name) expansion.declare(*name, value ? std::optional(*value) : std::nullopt);
  for (const XmlElement& child : element.children) declareArguments(child, expansion);
}

}  // namespace

std::vector<XacroArgument> xacroArguments(const std::filesystem::path& file, const LoadOptions& options) {
  Loader loader(options);
  Warnings unheard;
  xacro::Expansion expansion{loader, unheard, options.args};
  try {
    const XmlElement root = loadXml(file);
    declareArguments(root, expansion);
    if (xacro::usesXacro(root)) xacro::expand(root, expansion);
  } catch (const std::runtime_error&) {
    return expansion.declared;  // The fault is for loading to report.
  }
  return expansion.declared;
}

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
  Warnings alsoInTheModel;
  return Loader(options).model(robot, alsoInTheModel);
}

}  // namespace loopwright
