#include "core/planning/complete.h"

#include <fmt/format.h>

#include "core/model/scene.h"

namespace loopwright {
namespace {

Place placeOfMesh(const Scene& scene, const MeshShape& missing) {
  const auto isIt = [&](const Shape& shape) {
    const auto* mesh = std::get_if<MeshShape>(&shape);
    return mesh && !mesh->mesh && mesh->file == missing.file;
  };
  for (const SceneObject& object : scene.objects)
    if (isIt(object.shape)) return object.place;
  for (const SceneRobot& robot : scene.robots)
    for (const RobotLink& link : robot.model->links)
      for (const LinkGeometry& geometry : link.collisions)
        if (isIt(geometry.shape)) return geometry.place;
  return {scene.file};
}

}  // namespace

Warnings requireGeometry(const World& world, bool allowMissing) {
  Warnings warnings;
  for (const Body& body : world.mechanism.bodies) {
    const auto* shape = std::get_if<MeshShape>(&body.shape);
    if (!shape || shape->mesh) continue;
    const std::string cause = fmt::format("the collision mesh '{}' of '{}' is missing", shape->file.string(),
                                          world.mechanism.frames[body.frame].name);
    if (!allowMissing)
      throw InputError(placeOfMesh(*world.scene, *shape),
                       cause + ", so no path can be proven; locate it, or allow missing meshes");
    warnings.push_back(cause + ", and is not tested for contact");
  }
  return warnings;
}

}  // namespace loopwright
