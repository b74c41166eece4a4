#include "core/study/manifold_surface.h"

#include <open3d/geometry/Qhull.h>
#include <open3d/geometry/TriangleMesh.h>

#include <algorithm>
#include <map>

namespace loopwright {

void addSegmentsAround(int sample, const std::vector<TangentNeighbour>& neighbours, std::vector<Corners>& cells) {
  constexpr double kLeastAlignment = 0.7;  // Another curve may pass close by.
  for (const double side : {-1, 1}) {
    const auto next = std::ranges::find_if(neighbours, [&](const TangentNeighbour& neighbour) {
      return side * neighbour.offset.x() > kLeastAlignment * neighbour.distance;
    });
    if (next != neighbours.end()) cells.push_back({std::min(sample, next->sample), std::max(sample, next->sample), -1});
  }
}

// Lifted to the height of their squared distance, the points have the Delaunay triangles as their hull's underside.
void addTrianglesAround(int sample, const std::vector<TangentNeighbour>& neighbours, std::vector<Corners>& cells) {
  std::vector<Vector3> lifted{Vector3::Zero()};
  std::vector<int> samples{sample};
  for (const TangentNeighbour& neighbour : neighbours) {
    lifted.emplace_back(neighbour.offset.x(), neighbour.offset.y(), neighbour.distance * neighbour.distance);
    samples.push_back(neighbour.sample);
  }
  // Three far points surround even a sample at the surface's edge, and keep the hull from being flat.
  constexpr double kFar = 3 * kLongestEdge;
  for (const double angle : {0.3, 2.4, 4.5}) {
    lifted.emplace_back(kFar * std::cos(angle), kFar * std::sin(angle), kFar * kFar);
    samples.push_back(-1);
  }
  const auto [hull, sources] = open3d::geometry::Qhull::ComputeConvexHull(lifted);
  for (const Eigen::Vector3i& face : hull->triangles_) {
    Corners corners{};
    double longest = 0;
    for (int i = 0; i < 3; ++i) {
      corners[i] = samples[sources[face[i]]];
      longest = std::max(longest, (hull->vertices_[face[i]] - hull->vertices_[face[(i + 1) % 3]]).head<2>().norm());
    }
    std::ranges::sort(corners);
    if (corners[0] >= 0 && longest <= kLongestEdge && std::ranges::binary_search(corners, sample))
      cells.push_back(corners);
  }
}

// A flap has one edge loose, and another that two triangles share already.
void removeFlaps(std::vector<Corners>& triangles) {
  std::map<std::pair<int, int>, int> uses;
  const auto usesOf = [&](const Corners& corners) {
    const auto [a, b, c] = corners;
    return std::array{&uses[{a, b}], &uses[{a, c}], &uses[{b, c}]};
  };
  for (const Corners& triangle : triangles)
    for (int* count : usesOf(triangle)) ++*count;
  const auto takeIfFlap = [&](const Corners& triangle) {
    const std::array counts = usesOf(triangle);
    const auto [least, most] = std::minmax({*counts[0], *counts[1], *counts[2]});
    if (least > 1 || most < 3) return false;
    for (int* count : counts) --*count;
    return true;
  };
  for (bool again = true; again;) again = std::erase_if(triangles, takeIfFlap) > 0;
}

}  // namespace loopwright
