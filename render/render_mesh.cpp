#include "render/render_mesh.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

namespace loopwright {
namespace {

using Eigen::Vector3f;

constexpr float kCreaseCosine = 0.72F;  // Just under 45 degrees, so that chamfers stay sharp.
// Past this many faces at one point (the hub of a fan), comparing every pair is slow, and each keeps its own normal.
constexpr size_t kMostFacesSmoothed = 96;

RenderMeshPtr finished(RenderMesh mesh) {
  for (const RenderMesh::Vertex& vertex : mesh.vertices) mesh.bounds.extend(vertex.position.cast<double>());
  return std::make_shared<const RenderMesh>(std::move(mesh));
}

struct Corner {
  std::array<float, 3> position;
  Vector3f faceNormal;
  float weight = 0;
  std::uint32_t slot = 0;  ///< In the list of indices.
};

std::vector<Corner> cornersOf(const Mesh& mesh, const Mesh::Section& section) {
  std::vector<Corner> corners;
  for (const auto& triangle : std::span(mesh.triangles).subspan(section.firstTriangle, section.triangleCount)) {
    const auto point = [&](int i) -> const Vector3& { return mesh.vertices[triangle[i % 3]]; };
    const Vector3 normal = (point(1) - point(0)).cross(point(2) - point(0));
    const double doubleArea = normal.norm();
    if (!(doubleArea > 0)) continue;
    for (int i = 0; i < 3; ++i) {
      // Weighing by area as well as angle keeps a large flat face flat beside a narrow fillet.
      const double angle = std::atan2(doubleArea, (point(i + 1) - point(i)).dot(point(i + 2) - point(i)));
      const Vector3f position = point(i).cast<float>();
      corners.push_back({{position.x(), position.y(), position.z()},
                         (normal / doubleArea).cast<float>(),
                         static_cast<float>(angle * std::sqrt(doubleArea)),
                         static_cast<std::uint32_t>(corners.size())});
    }
  }
  return corners;
}

void addVerticesAt(std::span<const Corner> meeting, RenderMesh& mesh) {
  const size_t first = mesh.vertices.size();
  const bool smoothed = meeting.size() <= kMostFacesSmoothed;
  for (const Corner& corner : meeting) {
    Vector3f normal = corner.faceNormal * 1e-12F;
    for (const Corner& other : meeting.first(smoothed ? meeting.size() : 0))
      if (other.faceNormal.dot(corner.faceNormal) > kCreaseCosine) normal += other.faceNormal * other.weight;
    normal.normalize();
    size_t index = smoothed ? first : mesh.vertices.size();
    while (index < mesh.vertices.size() && mesh.vertices[index].normal.dot(normal) < 0.9999F) ++index;
    if (index == mesh.vertices.size()) mesh.vertices.push_back({Vector3f(corner.position.data()), normal});
    mesh.indices[corner.slot] = static_cast<std::uint32_t>(index);
  }
}

void addCubeFace(RenderMesh& mesh, const Vector3f& centre, float size, int axis, int side) {
  const Vector3f normal = Vector3f::Unit(axis) * static_cast<float>(side);
  const Vector3f u = Vector3f::Unit((axis + 1) % 3), v = normal.cross(u);
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const Vector3f& corner : std::array<Vector3f, 4>{-u - v, u - v, u + v, v - u})
    mesh.vertices.push_back({centre + (normal + corner) * size / 2, normal});
  for (const std::uint32_t corner : {0, 1, 2, 0, 2, 3}) mesh.indices.push_back(first + corner);
}

/// A point of an outline that is turned about z, from the bottom up.
struct ProfilePoint {
  float radius, z, normalRadius, normalZ;
};

RenderMeshPtr turned(const std::vector<ProfilePoint>& profile, std::uint32_t sides) {
  RenderMesh mesh;
  for (std::uint32_t ring = 0; ring < profile.size(); ++ring) {
    const ProfilePoint& point = profile[ring];
    const bool joined = ring > 0 && (profile[ring - 1].radius != point.radius || profile[ring - 1].z != point.z);
    for (std::uint32_t side = 0; side < sides; ++side) {
      const auto angle = static_cast<float>(kTurn * side / sides);
      const float x = std::cos(angle), y = std::sin(angle);
      mesh.vertices.push_back({{x * point.radius, y * point.radius, point.z},
                               {x * point.normalRadius, y * point.normalRadius, point.normalZ}});
      if (!joined) continue;
      const std::uint32_t here = ring * sides + side, next = ring * sides + (side + 1) % sides;
      if (profile[ring - 1].radius > 0) mesh.indices.insert(mesh.indices.end(), {here - sides, next - sides, next});
      if (point.radius > 0) mesh.indices.insert(mesh.indices.end(), {here - sides, next, here});
    }
  }
  return finished(std::move(mesh));
}

RenderMeshPtr sphere(std::uint32_t sides) {
  std::vector<ProfilePoint> profile;
  for (std::uint32_t ring = 0; ring <= sides / 2; ++ring) {
    const auto angle = static_cast<float>(kTurn * ring / sides);
    const float radius = std::max(std::sin(angle), 0.F), z = -std::cos(angle);
    profile.push_back({radius, z, radius, z});
  }
  return turned(profile, sides);
}

RenderMeshPtr cylinder(std::uint32_t sides) {
  return turned({{0, -0.5, 0, -1}, {1, -0.5, 0, -1}, {1, -0.5, 1, 0}, {1, 0.5, 1, 0}, {1, 0.5, 0, 1}, {0, 0.5, 0, 1}},
                sides);
}

}  // namespace

RenderMeshPtr shadeMesh(const Mesh& mesh, const Mesh::Section& section) {
  std::vector<Corner> corners = cornersOf(mesh, section);
  std::ranges::sort(corners, {}, &Corner::position);
  RenderMesh shaded;
  shaded.indices.resize(corners.size());
  for (auto first = corners.begin(); first != corners.end();) {
    const auto last =
        std::find_if(first + 1, corners.end(), [&](const Corner& other) { return other.position != first->position; });
    addVerticesAt({first, last}, shaded);
    first = last;
  }
  return finished(std::move(shaded));
}

RenderMeshPtr shadeMesh(const Mesh& mesh) {
  return shadeMesh(mesh, {0, static_cast<std::uint32_t>(mesh.triangles.size())});
}

RenderMeshPtr voxelMesh(const std::vector<Vector3>& centres, double size) {
  const auto cellOf = [&](const Vector3& centre) {
    const Vector3 steps = (centre - centres.front()) / size;
    return std::array{std::lround(steps.x()), std::lround(steps.y()), std::lround(steps.z())};
  };
  std::vector<std::array<long, 3>> cells(centres.size());
  std::ranges::transform(centres, cells.begin(), cellOf);
  std::ranges::sort(cells);
  RenderMesh mesh;
  for (const Vector3& centre : centres)
    for (int axis = 0; axis < 3; ++axis)
      for (const int side : {-1, 1})
        if (!std::ranges::binary_search(cells, cellOf(centre + Vector3::Unit(axis) * side * size)))
          addCubeFace(mesh, centre.cast<float>(), static_cast<float>(size), axis, side);
  return finished(std::move(mesh));
}

RenderMeshPtr unitBox() {
  static const RenderMeshPtr box = voxelMesh({Vector3::Zero()}, 1);
  return box;
}

RenderMeshPtr unitSphere(Detail detail) {
  static const RenderMeshPtr fine = sphere(32), coarse = sphere(6);
  return detail == Detail::Fine ? fine : coarse;
}

RenderMeshPtr unitCylinder(Detail detail) {
  static const RenderMeshPtr fine = cylinder(32), coarse = cylinder(6);
  return detail == Detail::Fine ? fine : coarse;
}

}  // namespace loopwright
