#include "core/formats/missing_meshes.h"

#include <set>

#include "core/formats/loader.h"

namespace loopwright {

std::vector<MissingMesh> missingMeshes(const Scene& scene) {
  std::vector<MissingMesh> missing;
  std::set<std::filesystem::path> seen;
  const auto note = [&](const Shape& shape, bool collision, const Place& place) {
    const auto* mesh = std::get_if<MeshShape>(&shape);
    if (mesh && !mesh->mesh && seen.insert(mesh->file).second)
      missing.push_back({mesh->file.string(), collision, place});
  };
  for (const SceneObject& object : scene.objects) note(object.shape, true, object.place);
  for (const bool collision : {true, false})
    for (const SceneRobot& robot : scene.robots)
      for (const RobotLink& link : robot.model->links)
        for (const LinkGeometry& part : collision ? link.collisions : link.visuals)
          note(part.shape, collision, part.place);
  return missing;
}

Scene reloadFiles(Scene scene, const LoadOptions& options) {
  Loader loader(options, scene.packagePaths);
  scene.warnings.clear();
  for (SceneRobot& robot : scene.robots) robot.model = loader.model(robot, scene.warnings);
  for (SceneObject& object : scene.objects)
    if (auto* shape = std::get_if<MeshShape>(&object.shape); shape && !shape->mesh)
      *shape = loader.mesh(shape->file.string(), scene.file.parent_path(), shape->scale, Loader::Use::Collision,
                           object.place, scene.warnings);
  return scene;
}

}  // namespace loopwright
