#pragma once

#include <vector>

#include "render/cspace/manifold_colors.h"
#include "render/render_mesh.h"

namespace loopwright {

/// A surface as one smooth mesh for each class of colour. `places` are those of its configurations; triangles that
/// cross the seam of an axis with a period are cut there, and go on from the other side.
std::vector<RenderMeshPtr> surfaceMeshes(const Manifold& manifold, const std::vector<Vector3>& places,
                                         const Vector3& periods, const ManifoldColors& colors);

}  // namespace loopwright
