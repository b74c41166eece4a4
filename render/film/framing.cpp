#include "render/film/framing.h"

namespace loopwright {
namespace {

constexpr int kBearings = 16;
constexpr int kRounds = 10;
constexpr double kFill = 0.9;  // Of the picture's width or height.

/// The corners of the solids' boxes. They hug a scene much more closely than those of the stage do.
std::vector<Vector3> extremes(const FilmView& view, const Path& poses) {
  DrawList list = view.scenery;
  for (const Config& q : poses) view.drawPose(q, list);
  std::vector<Vector3> points;
  for (const DrawnSolid& solid : list.solids)
    for (int i = 0; i < 8 && !solid.mesh->bounds.isEmpty(); ++i) {
      const Vector3 corner = solid.mesh->bounds.corner(static_cast<Bounds::CornerType>(i));
      const Vector3 placed = solid.worldFromMesh.cast<double>() * corner.homogeneous();
      points.emplace_back(placed.cwiseMax(list.stage.min()).cwiseMin(list.stage.max()));
    }
  return points;
}

/// Where the points are seen, as slopes from the line of sight; empty when one is not in front of the eye.
Eigen::AlignedBox2d seenFrom(Camera camera, const std::vector<Vector3>& points, int bearings) {
  Eigen::AlignedBox2d seen;
  for (int i = 0; i < bearings; ++i, camera.yaw += kTurn / bearings) {
    const Matrix3 eyeFromWorld = camera.axes().transpose();
    const Vector3 eye = camera.eye();
    for (const Vector3& point : points) {
      const Vector3 local = eyeFromWorld * (point - eye);
      if (local.z() >= 0) return {};
      seen.extend(Eigen::Vector2d(local.head<2>() / -local.z()));
    }
  }
  return seen;
}

}  // namespace

Camera framedCamera(const FilmView& view, const Path& poses, double aspect, bool allRound) {
  Camera camera = view.camera;
  camera.fit(view.scenery.stage, aspect);
  const std::vector<Vector3> points = extremes(view, poses);
  const Eigen::Vector2d room = 2 * kFill * std::tan(camera.fieldOfView / 2) * Eigen::Vector2d(aspect, 1);
  for (int round = 0; round < kRounds; ++round) {
    const Eigen::AlignedBox2d seen = seenFrom(camera, points, allRound ? kBearings : 1);
    if (seen.isEmpty()) {
      camera.distance *= points.empty() ? 1 : 2;
      continue;
    }
    const Eigen::Vector2d offset = seen.center() * camera.distance;
    // A turntable's axis stays in the middle of the stage.
    camera.target += allRound ? Vector3(0, 0, offset.y()) : Vector3(camera.axes().leftCols<2>() * offset);
    // Only part of the way, since what is near grows faster than the distance shrinks.
    camera.distance *= std::sqrt(std::max(seen.sizes().cwiseQuotient(room).maxCoeff(), 0.5));
  }
  return camera;
}

}  // namespace loopwright
