#include "render/film/film_view.h"

#include "core/model/scene.h"

namespace loopwright {

FilmView workspaceView(const World& world, const Path& poses, Geometry geometry, const Palette& palette) {
  const Mechanism& mechanism = world.mechanism;
  MeshLibrary meshes;
  const auto figure = std::make_shared<const MechanismFigure>(*world.scene, mechanism, geometry, meshes);
  std::vector<FramePoses> placed;
  for (const Config& q : poses) placed.push_back(forwardKinematics(mechanism, q));
  const Bounds stage = figure->stage(placed);
  const bool flat = stage.sizes().z() < 0.06 * stage.sizes().head<2>().minCoeff();
  return {
      {.palette = palette, .stage = stage},
      frameTracer(mechanism),
      flat ? Camera{.yaw = -kPi / 2, .pitch = 1.1} : Camera(),
      [figure, &mechanism](const Config& q, DrawList& list) { figure->draw(forwardKinematics(mechanism, q), list); },
      [figure, &mechanism](const Config& q, const Color& color, DrawList& list) {
        figure->drawGhost(forwardKinematics(mechanism, q), color, list);
      }};
}

}  // namespace loopwright
