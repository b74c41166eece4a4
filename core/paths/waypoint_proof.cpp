#include "core/paths/waypoint_proof.h"

#include <algorithm>
#include <numeric>

#include "core/collision/model.h"
#include "core/model/joint_space.h"
#include "core/problem/linkage_task.h"

namespace loopwright {

WaypointProof::WaypointProof(const World& world)
    : mechanism_(world.mechanism),
      checker_(*world.collision),
      closures_(mechanism_, world.collision->chain()),
      rules_(mechanism_),
      ends_(mechanism_.jointCount()) {
  if (const LinkageLayout* layout = drawingLinkage(mechanism_)) pen_ = layout->nodeFrames[layout->drawing->pen];
}

bool WaypointProof::denseEnough(const VectorList& waypoints) {
  segments_.resize(waypoints.size() - 1);
  std::iota(segments_.begin(), segments_.end(), 0);
  return std::ranges::all_of(closures_.openings(waypoints, segments_), &ClosureProof::Opening::holds);
}

bool WaypointProof::holds(const VectorList& waypoints) {
  const int count = waypoints.size();
  for (int i = 0; i < count; ++i)
    if (!withinLimits(mechanism_, waypoints[i])) return false;
  if (closures_.firstOpen(waypoints) < count || !denseEnough(waypoints)) return false;
  if (checker_.firstBlocked(waypoints, 0, count) < count) return false;
  for (int i = 1; i < count; ++i)
    if (rules_.faultBetween(waypoints[i - 1], waypoints[i])) return false;
  return !checker_.firstTouch(waypoints);
}

bool WaypointProof::holds(const ConfigView& from, const ConfigView& to) {
  ends_.clear();
  ends_.append(from);
  ends_.append(to);
  return holds(ends_);
}

bool WaypointProof::penFollows(const VectorList& points, std::span<const Config> waypoints) const {
  if (!draws()) return true;
  const auto penAt = [&](const ConfigView& q) -> Vector3 {
    return forwardKinematics(mechanism_, q)[pen_].translation();
  };
  std::vector<Vector3> line;
  for (const Config& q : waypoints) line.push_back(penAt(q));
  for (int i = 0; i < points.size(); ++i) {
    const auto passesNear = [pen = penAt(points[i])](const Vector3& from, const Vector3& to) {
      const Vector3 along = to - from;
      const double share = along.isZero(0) ? 0 : std::clamp(along.dot(pen - from) / along.squaredNorm(), 0.0, 1.0);
      return (pen - from - share * along).norm() <= kGapBetweenWaypoints.metres;
    };
    if (std::ranges::adjacent_find(line, passesNear) == line.end()) return false;
  }
  return true;
}

}  // namespace loopwright
