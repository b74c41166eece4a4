#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/model/scene.h"

namespace loopwright {

struct LoadOptions {
  bool visuals = true;  ///< Planning needs no visual meshes, and loads much sooner without them.
  std::vector<std::filesystem::path> packagePaths;
  std::map<std::string, std::string> args;  ///< For a xacro file that is opened on its own.
};

/// Reads a scene with the robots and meshes that it names. A robot file gives a scene of that one robot,
/// and a MoveIt .scene one of its obstacles; neither has a `file` of its own.
/// Throws InputError with the file, the line and the cause.
Scene loadScene(const std::filesystem::path& file, const LoadOptions& options = {});

/// The scene as YAML, its paths relative to `folder`.
std::string sceneText(const Scene& scene, const std::filesystem::path& folder);

/// Replaces the file whole or not at all. Throws InputError when it cannot be written.
void saveScene(const Scene& scene, const std::filesystem::path& file);

}  // namespace loopwright
