#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/formats/examples.h"
#include "core/formats/scene_file.h"
#include "core/problem/problem.h"

namespace loopwright::test {

/// The five scenes on vendor robots where the folder `shared` lies beside the checkout; otherwise bundled examples.
inline std::vector<std::string> defaultScenes() {
  const auto folder = (std::filesystem::canonical("/proc/self/exe") / "../../../shared/scenes").lexically_normal();
  if (!std::filesystem::exists(folder)) return {"poles", "narrow", "conveyor", "ring"};
  std::vector<std::string> files;
  for (const char* name : {"irb120_poles", "irb120_narrow", "ur5e_window", "iiwa_shelf", "comau_ring"})
    files.push_back((folder / name).string() + ".yaml");
  return files;
}

inline Problem problemIn(const std::string& scene) {
  return makeProblem(buildWorld(loadScene(findScene(scene), {.visuals = false})));
}

}  // namespace loopwright::test
