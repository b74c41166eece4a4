#pragma once

#include "core/formats/scene_file.h"

namespace loopwright {

/// By its extension: .urdf, .xacro or .xml.
bool isRobotFile(const std::filesystem::path& file);

struct XacroArgument {
  std::string name;
  std::optional<std::string> defaultValue;  ///< As written: it may itself hold `$(...)`.
};

/// The arguments that a xacro file takes, with those of the files that it includes as far as it expands with these
/// options. What to ask for when it does not load, since a default may be a placeholder. Empty for plain URDF.
std::vector<XacroArgument> xacroArguments(const std::filesystem::path& file, const LoadOptions& options = {});

/// The robot of a URDF or xacro file, ready to be named and added to a scene. Throws InputError.
SceneRobot loadRobot(const std::filesystem::path& file, const LoadOptions& options = {});

/// Reads the model again, after a change to the robot's file, arguments, SRDF or table, or to the search paths.
std::shared_ptr<const RobotModel> loadModel(const SceneRobot& robot, const LoadOptions& options = {});

}  // namespace loopwright
