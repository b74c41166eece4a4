#include "core/formats/display_mesh.h"

#include <open3d/geometry/TriangleMesh.h>

#include <span>
#include <unordered_map>

namespace loopwright {
namespace {

using open3d::geometry::TriangleMesh;

TriangleMesh extract(const Mesh& mesh, const Mesh::Section& section) {
  TriangleMesh part;
  std::unordered_map<std::uint32_t, int> indices;
  for (const auto& triangle : std::span(mesh.triangles).subspan(section.firstTriangle, section.triangleCount)) {
    Eigen::Vector3i& corners = part.triangles_.emplace_back();
    for (int i = 0; i < 3; ++i) {
      const auto [entry, isNew] = indices.try_emplace(triangle[i], part.vertices_.size());
      if (isNew) part.vertices_.push_back(mesh.vertices[triangle[i]]);
      corners[i] = entry->second;
    }
  }
  return part;
}

void append(Mesh& mesh, const TriangleMesh& part, const std::optional<Color>& color) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.sections.push_back(
      {static_cast<std::uint32_t>(mesh.triangles.size()), static_cast<std::uint32_t>(part.triangles_.size()), color});
  mesh.vertices.insert(mesh.vertices.end(), part.vertices_.begin(), part.vertices_.end());
  for (const Eigen::Vector3i& corners : part.triangles_)
    mesh.triangles.push_back({first + corners[0], first + corners[1], first + corners[2]});
}

}  // namespace

// Merging the vertices in each cell of a grid takes linear time; collapsing edges would hold up loading.
std::shared_ptr<const Mesh> meshForDisplay(std::shared_ptr<const Mesh> mesh, size_t mostTriangles) {
  if (mesh->triangles.size() <= mostTriangles) return mesh;
  std::vector<Mesh::Section> sections = mesh->sections;
  if (sections.empty()) sections.push_back({0, static_cast<std::uint32_t>(mesh->triangles.size())});
  std::vector<TriangleMesh> parts;
  for (const Mesh::Section& section : sections) parts.push_back(extract(*mesh, section));
  const double size = bounds(MeshShape{.mesh = mesh}, Pose::Identity()).diagonal().norm();
  if (!std::isnormal(size)) return mesh;

  Mesh coarse;
  for (double cell = size / std::sqrt(static_cast<double>(mostTriangles));;) {
    coarse = {};
    for (size_t i = 0; i < parts.size(); ++i)
      append(coarse, *parts[i].SimplifyVertexClustering(cell), sections[i].color);
    if (coarse.triangles.size() <= mostTriangles || cell > size) break;
    cell *= 1.1 * std::sqrt(static_cast<double>(coarse.triangles.size()) / static_cast<double>(mostTriangles));
  }
  if (mesh->sections.empty()) coarse.sections.clear();
  return std::make_shared<const Mesh>(std::move(coarse));
}

}  // namespace loopwright
