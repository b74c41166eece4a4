#include "render/film/surfaces.h"

namespace loopwright {
namespace {

void append(const DrawnSolid& solid, Surface& surface) {
  const Eigen::Matrix3f linear = solid.worldFromMesh.leftCols<3>();
  // The cofactors carry normals through any scale, even one that flattens the shape.
  Eigen::Matrix3f forNormals;
  for (int i = 0; i < 3; ++i) forNormals.col(i) = linear.col((i + 1) % 3).cross(linear.col((i + 2) % 3));
  const auto first = static_cast<std::uint32_t>(surface.positions.size() / 3);
  for (const RenderMesh::Vertex& vertex : solid.mesh->vertices) {
    const Eigen::Vector3f position = solid.worldFromMesh * vertex.position.homogeneous();
    Eigen::Vector3f normal = (forNormals * vertex.normal).stableNormalized();
    if (!normal.isUnitary(1e-4F)) normal = Eigen::Vector3f::UnitZ();
    surface.positions.insert(surface.positions.end(), position.begin(), position.end());
    surface.normals.insert(surface.normals.end(), normal.begin(), normal.end());
  }
  for (const std::uint32_t index : solid.mesh->indices) surface.indices.push_back(first + index);
}

}  // namespace

std::vector<Surface> surfacesOf(const World& world, Geometry geometry) {
  MeshLibrary meshes;
  DrawList list;
  // With every frame at the origin, each solid is placed in its own frame.
  MechanismFigure(*world.scene, world.mechanism, geometry, meshes)
      .draw(FramePoses(world.mechanism.frames.size(), Pose::Identity()), list);
  std::vector<Surface> surfaces;
  for (const DrawnSolid& solid : list.solids) {
    if (surfaces.empty() || surfaces.back().frame != solid.id || surfaces.back().color != solid.color)
      surfaces.push_back({solid.id, solid.color});
    append(solid, surfaces.back());
  }
  return surfaces;
}

}  // namespace loopwright
