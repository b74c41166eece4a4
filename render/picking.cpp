#include "render/picking.h"

#include <algorithm>
#include <span>

namespace loopwright {
namespace {

bool meetsBox(const Bounds& box, const Vector3& origin, const Vector3& direction, double before) {
  double enter = 0, leave = before;
  for (int axis = 0; axis < 3; ++axis) {
    const double low = (box.min()[axis] - origin[axis]) / direction[axis];
    const double high = (box.max()[axis] - origin[axis]) / direction[axis];
    enter = std::max(enter, std::min(low, high));
    leave = std::min(leave, std::max(low, high));
  }
  return enter <= leave;
}

/// Möller and Trumbore's test on every triangle. If one is nearer than `nearest`, lowers that and returns its normal.
std::optional<Vector3> meetMesh(const RenderMesh& mesh, const Vector3& origin, const Vector3& direction,
                                double& nearest) {
  std::optional<Vector3> normal;
  for (size_t i = 0; i < mesh.indices.size(); i += 3) {
    const auto corner = [&](size_t k) -> Vector3 { return mesh.vertices[mesh.indices[i + k]].position.cast<double>(); };
    const Vector3 edgeU = corner(1) - corner(0), edgeV = corner(2) - corner(0), offset = origin - corner(0);
    const Vector3 p = direction.cross(edgeV), q = offset.cross(edgeU);
    const double determinant = edgeU.dot(p);
    const double u = offset.dot(p) / determinant, v = direction.dot(q) / determinant;
    const double distance = edgeV.dot(q) / determinant;
    if (!(u >= 0 && v >= 0 && u + v <= 1 && distance > 0 && distance < nearest)) continue;
    nearest = distance;
    normal = edgeU.cross(edgeV) * std::copysign(1.0, determinant);
  }
  return normal;
}

}  // namespace

std::optional<Hit> pickSolid(const DrawList& list, const Ray& ray) {
  std::optional<Hit> hit;
  double nearest = HUGE_VAL;
  for (const DrawnSolid& solid : list.solids) {
    if (solid.id < 0) continue;
    const Matrix3 meshFromWorld = solid.worldFromMesh.leftCols<3>().cast<double>().inverse();
    const Vector3 origin = meshFromWorld * (ray.origin - solid.worldFromMesh.col(3).cast<double>());
    const Vector3 direction = meshFromWorld * ray.direction;
    if (!meetsBox(solid.mesh->bounds, origin, direction, nearest)) continue;
    if (const std::optional<Vector3> normal = meetMesh(*solid.mesh, origin, direction, nearest))
      hit = Hit{solid.id, ray.at(nearest), (meshFromWorld.transpose() * *normal).normalized()};
  }
  return hit;
}

double nearestFraction(const Pixel& from, const Pixel& to, const Pixel& pixel) {
  const double squaredLength = (to - from).squaredNorm();
  return squaredLength > 0 ? std::clamp((pixel - from).dot(to - from) / squaredLength, 0.0, 1.0) : 0;
}

std::optional<Hit> pickMark(const Strokes& strokes, const Camera& camera, const Pixel& screen, const Pixel& pixel,
                            double reach) {
  const Eigen::Matrix4d clipFromWorld = camera.clipFromWorld(screen.x() / screen.y(), camera.distance);
  const auto onScreen = [&](const Eigen::Vector4d& clip) {
    return Pixel((1 + clip.x() / clip.w()) * screen.x() / 2, (1 - clip.y() / clip.w()) * screen.y() / 2);
  };
  const Marks& marks = *strokes.marks;
  std::optional<Hit> hit;
  for (const Marks::Segment& segment : std::span(marks.segments()).first(marks.segmentCount(strokes.itemCount))) {
    const Vector3 from = segment.from.cast<double>(), to = segment.to.cast<double>();
    const Eigen::Vector4d clipFrom = clipFromWorld * from.homogeneous(), clipTo = clipFromWorld * to.homogeneous();
    if (marks.colors()[segment.item][3] == 0 || clipFrom.w() <= 0 || clipTo.w() <= 0) continue;
    const Pixel a = onScreen(clipFrom), b = onScreen(clipTo);
    const double fraction = nearestFraction(a, b, pixel), away = (a + fraction * (b - a) - pixel).norm();
    if (away >= reach) continue;
    reach = away;
    hit = Hit{segment.item, from + fraction * (to - from)};
  }
  return hit;
}

}  // namespace loopwright
