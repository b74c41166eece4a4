#include "render/cspace/manifold_meshes.h"

#include <algorithm>

namespace loopwright {
namespace {

/// A place, a normal and a margin, which are cut together.
using Vertex = Eigen::Matrix<double, 7, 1>;
using Polygon = std::vector<Vertex>;
using Triangle = std::array<Vector3, 3>;

constexpr int kMargin = 6;

/// The part on which `side * (coordinate - bound)` is not negative.
Polygon keepSide(const Polygon& polygon, int coordinate, double bound, double side) {
  Polygon kept;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Vertex &from = polygon[i], &to = polygon[(i + 1) % polygon.size()];
    const double before = side * (from[coordinate] - bound), after = side * (to[coordinate] - bound);
    if (before >= 0) kept.push_back(from);
    if (before * after < 0) kept.emplace_back(from + (to - from) * (before / (before - after)));
  }
  return kept;
}

/// Cuts at every multiple of `width` from `origin`, and calls `take` with each strip and its number.
template <class Take>
void forEachStrip(const Polygon& polygon, int coordinate, double origin, double width, Take take) {
  const auto stripOf = [&](const Vertex& vertex) {
    return width > 0 ? static_cast<int>(std::floor((vertex[coordinate] - origin) / width)) : 0;
  };
  const int first = stripOf(std::ranges::min(polygon, {}, stripOf));
  const int last = stripOf(std::ranges::max(polygon, {}, stripOf));
  if (first == last) return take(polygon, first);
  for (int strip = first; strip <= last; ++strip) {
    const double lower = origin + strip * width;
    Polygon piece = keepSide(keepSide(polygon, coordinate, lower, 1), coordinate, lower + width, -1);
    if (piece.size() >= 3) take(std::move(piece), strip);
  }
}

std::vector<Polygon> insideSeams(Polygon whole, const Vector3& periods) {
  std::vector<Polygon> pieces{std::move(whole)};
  for (int axis = 0; axis < 3; ++axis)
    for (const Polygon& polygon : std::exchange(pieces, {}))
      forEachStrip(polygon, axis, -periods[axis] / 2, periods[axis], [&](Polygon piece, int turns) {
        for (Vertex& vertex : piece) vertex[axis] -= turns * periods[axis];
        pieces.push_back(std::move(piece));
      });
  return pieces;
}

/// With all corners on the first one's side of the seams.
Triangle triangleOf(const Corners& corners, const std::vector<Vector3>& places, const Vector3& periods) {
  Triangle triangle{places[corners[0]], places[corners[1]], places[corners[2]]};
  for (int axis = 0; axis < 3; ++axis)
    for (Vector3& corner : triangle)
      if (periods[axis] > 0) corner[axis] -= std::round((corner - triangle[0])[axis] / periods[axis]) * periods[axis];
  return triangle;
}

Vector3 normalOf(const Triangle& triangle) { return (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]); }

/// The cells have no common winding, so normals are turned to agree before they are used together.
Vector3 agreeing(const Vector3& normal, const Vector3& with) { return normal.dot(with) < 0 ? -normal : normal; }

void append(RenderMesh& mesh, const Polygon& polygon) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const Vertex& vertex : polygon) {
    mesh.vertices.push_back({vertex.head<3>().cast<float>(), vertex.segment<3>(3).normalized().cast<float>()});
    mesh.bounds.extend(Vector3(vertex.head<3>()));
  }
  for (std::uint32_t i = 2; i < polygon.size(); ++i)
    mesh.indices.insert(mesh.indices.end(), {first, first + i - 1, first + i});
}

}  // namespace

std::vector<RenderMeshPtr> surfaceMeshes(const Manifold& manifold, const std::vector<Vector3>& places,
                                         const Vector3& periods, const ManifoldColors& colors) {
  std::vector<Vector3> normals(places.size(), Vector3::Zero());
  for (const Manifold::Cell& cell : manifold.cells) {
    const Vector3 normal = normalOf(triangleOf(cell.corners, places, periods));
    for (const int corner : cell.corners) normals[corner] += agreeing(normal, normals[corner]);
  }
  std::vector<RenderMesh> meshes(colors.classes().size());
  const int lastClass = static_cast<int>(meshes.size()) - 1;
  for (const Manifold::Cell& cell : manifold.cells) {
    const Triangle triangle = triangleOf(cell.corners, places, periods);
    const Vector3 normal = normalOf(triangle);
    if (normal.isZero(0)) continue;
    Polygon whole(3);
    for (int i = 0; i < 3; ++i) {
      const int corner = cell.corners[i];
      whole[i] << triangle[i], agreeing(normals[corner].normalized(), normal), manifold.labels[corner].margin;
    }
    for (const Polygon& piece : insideSeams(std::move(whole), periods))
      forEachStrip(piece, kMargin, 0, colors.bandWidth(), [&](const Polygon& strip, int band) {
        append(meshes[colors.bandWidth() > 0 ? std::clamp(band, 0, lastClass) : colors.classOf(cell.label)], strip);
      });
  }
  std::vector<RenderMeshPtr> shared;
  shared.reserve(meshes.size());
  for (RenderMesh& mesh : meshes) shared.push_back(std::make_shared<const RenderMesh>(std::move(mesh)));
  return shared;
}

}  // namespace loopwright
