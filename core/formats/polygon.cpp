#include "core/formats/polygon.h"

#include <algorithm>

namespace loopwright {
namespace {

using Point = Eigen::Vector2d;

/// Positive where the way from a through b to c turns left.
double turn(const Point& a, const Point& b, const Point& c) {
  return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
}

/// Along the axis nearest the normal, which keeps straight edges straight, and so that the face runs anticlockwise.
std::vector<Point> flattened(const std::vector<Vector3>& corners) {
  Vector3 normal = Vector3::Zero();
  for (size_t i = 2; i < corners.size(); ++i) normal += (corners[i - 1] - corners[0]).cross(corners[i] - corners[0]);
  int axis = 0;
  normal.cwiseAbs().maxCoeff(&axis);
  std::vector<Point> points;
  points.reserve(corners.size());
  for (const Vector3& corner : corners)
    points.emplace_back(corner[(axis + 1) % 3], std::copysign(1.0, normal[axis]) * corner[(axis + 2) % 3]);
  return points;
}

/// Edges count. Corners do not, since a face with a hole visits those of its seam twice.
bool holds(const Point& a, const Point& b, const Point& c, const Point& point) {
  return point != a && point != b && point != c && turn(a, b, point) >= 0 && turn(b, c, point) >= 0 &&
         turn(c, a, point) >= 0;
}

}  // namespace

// Ears are cut off one by one. assimp does the same, but cuts across an inner corner that lies on an ear's edge.
std::vector<std::array<size_t, 3>> triangulate(const std::vector<Vector3>& corners, size_t& effort) {
  const std::vector<Point> points = flattened(corners);
  const size_t count = points.size();
  std::vector<size_t> next(count), inner;
  for (size_t i = 0; i < count; ++i) {
    next[i] = (i + 1) % count;
    if (turn(points[(i + count - 1) % count], points[i], points[next[i]]) <= 0) inner.push_back(i);
  }
  std::vector<std::array<size_t, 3>> triangles;
  for (size_t a = 0, passed = 0; triangles.size() + 2 < count;) {
    if (effort <= inner.size()) return {};
    effort -= 1 + inner.size();
    const size_t b = next[a], c = next[b];
    const double area = turn(points[a], points[b], points[c]);
    const auto blocks = [&](size_t i) { return holds(points[a], points[b], points[c], points[i]); };
    // A face that crosses itself may have no ear at all.
    const bool stuck = passed > count - triangles.size();
    if (stuck || area == 0 || (area > 0 && std::ranges::none_of(inner, blocks))) {
      triangles.push_back({a, b, c});
      next[a] = c;
      std::erase(inner, b);
      passed = 0;
    } else {
      a = b;
      ++passed;
    }
  }
  return triangles;
}

}  // namespace loopwright
