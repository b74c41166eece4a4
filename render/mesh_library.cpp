#include "render/mesh_library.h"

#include "core/formats/display_mesh.h"

namespace loopwright {
namespace {

using Pieces = std::vector<MeshLibrary::Piece>;

Pieces sectionsOf(const Mesh& mesh) {
  if (mesh.sections.empty()) return {{shadeMesh(mesh)}};
  Pieces pieces;
  for (const Mesh::Section& section : mesh.sections)
    pieces.push_back({.mesh = shadeMesh(mesh, section), .color = section.color});
  return pieces;
}

}  // namespace

template <class Make>
Pieces MeshLibrary::remembered(const std::shared_ptr<const void>& source, Make make) {
  if (!source) return {};
  std::unique_lock lock(mutex_);
  if (const auto known = pieces_.find(source); known != pieces_.end()) return known->second;
  lock.unlock();  // Shading takes long, and the window must not wait for a file that is loading.
  Pieces made = make();
  lock.lock();
  std::erase_if(pieces_, [](const auto& entry) { return entry.first.expired(); });
  return pieces_.try_emplace(source, std::move(made)).first->second;
}

Pieces MeshLibrary::piecesOf(const Shape& shape, Detail detail) {
  const auto ball = [&](double radius, double z) {
    return Piece{unitSphere(detail), {0, 0, z}, Vector3::Constant(radius)};
  };
  const auto tube = [&](double radius, double length) {
    return Piece{.mesh = unitCylinder(detail), .scale = {radius, radius, length}};
  };
  return std::visit(
      Overloaded{[&](const Box& box) { return Pieces{{.mesh = unitBox(), .scale = box.size}}; },
                 [&](const Sphere& sphere) { return Pieces{ball(sphere.radius, 0)}; },
                 [&](const Cylinder& cylinder) { return Pieces{tube(cylinder.radius, cylinder.length)}; },
                 [&](const Capsule& capsule) {
                   return Pieces{tube(capsule.radius, capsule.length), ball(capsule.radius, -capsule.length / 2),
                                 ball(capsule.radius, capsule.length / 2)};
                 },
                 [&](const MeshShape& file) {
                   return remembered(file.mesh, [&] { return sectionsOf(*meshForDisplay(file.mesh)); });
                 },
                 [&](const PointCloudShape& cloud) {
                   return remembered(cloud.centres, [&] { return Pieces{{voxelMesh(*cloud.centres, cloud.voxel)}}; });
                 }},
      shape);
}

}  // namespace loopwright
