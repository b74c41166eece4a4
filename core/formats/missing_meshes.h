#pragma once

#include "core/formats/scene_file.h"

namespace loopwright {

struct MissingMesh {
  std::string reference;   ///< As the file names it.
  bool collision = false;  ///< Otherwise it is only drawn.
  Place place;
};

/// Each mesh that could not be loaded, once; collision meshes first.
std::vector<MissingMesh> missingMeshes(const Scene& scene);

/// The scene with its robots read again, its missing meshes looked for again, and its warnings renewed. To locate
/// meshes, first add to `Scene::packagePaths` their package, their folder or a folder on the way to them.
Scene reloadFiles(Scene scene, const LoadOptions& options = {});

}  // namespace loopwright
