#include "render/draw_list.h"

namespace loopwright {

DrawnSolid makeSolid(RenderMeshPtr mesh, const Pose& worldFromMesh, const Vector3& scale, const Color& color, int id) {
  DrawnSolid solid{std::move(mesh), worldFromMesh.affine().cast<float>(), color, id};
  for (int axis = 0; axis < 3; ++axis) solid.worldFromMesh.col(axis) *= static_cast<float>(scale[axis]);
  return solid;
}

double gridCell(const Bounds& stage) {
  return std::pow(10, std::round(std::log10(std::max(stage.diagonal().norm(), 1e-3) / 18)));
}

void tint(DrawList& list, const std::function<bool(int id)>& chosen, const Color& color, float fraction) {
  for (DrawnSolid& solid : list.solids)
    if (solid.id >= 0 && chosen(solid.id)) solid.color = blend(solid.color, color, fraction);
}

}  // namespace loopwright
