#include "core/collision/separation.h"

namespace loopwright {
namespace {

/// The face of a simplex that is nearest the origin.
struct Face {
  Vector3 nearest;
  unsigned corners = 0;  ///< A bit for each corner that spans it.
};

Face onSegment(const Vector3* points, int i, int j) {
  const Vector3 along = points[j] - points[i];
  const double ahead = -points[i].dot(along), length = along.squaredNorm();
  if (ahead <= 0) return {points[i], 1U << i};
  if (ahead >= length) return {points[j], 1U << j};
  return {points[i] + along * (ahead / length), 1U << i | 1U << j};
}

const Face& nearer(const Face& a, const Face& b) { return b.nearest.squaredNorm() < a.nearest.squaredNorm() ? b : a; }

/// `newest` is known to be a corner of the answer, so the edge opposite it is not tried.
Face onTriangle(const Vector3* points, int newest, int i, int j) {
  const Vector3 &a = points[newest], &b = points[i], &c = points[j];
  const Vector3 normal = (b - a).cross(c - a);
  const bool pastB = normal.dot(a.cross(b)) <= 0, pastC = normal.dot(c.cross(a)) <= 0;
  if (pastB && pastC) return nearer(onSegment(points, newest, i), onSegment(points, newest, j));
  if (pastB || pastC) return onSegment(points, newest, pastB ? i : j);
  if (normal.dot(b.cross(c)) <= 0) return onSegment(points, i, j);
  return {normal * (normal.dot(a) / normal.squaredNorm()), 1U << newest | 1U << i | 1U << j};
}

Face onTetrahedron(const Vector3* points) {
  const Vector3& apex = points[3];
  const double volume = (points[0] - apex).cross(points[1] - apex).dot(points[2] - apex);
  Face best{Vector3::Constant(HUGE_VAL)};
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const bool facesOrigin = points[i].cross(points[j]).dot(apex) * volume >= 0;
    if (facesOrigin) best = nearer(best, onTriangle(points, 3, i, j));
  }
  if (best.corners != 0) return best;
  const bool belowBase = points[0].cross(points[1]).dot(points[2]) * volume <= 0;
  return belowBase ? onTriangle(points, 2, 0, 1) : Face{Vector3::Zero(), 0};
}

}  // namespace

Vector3 Simplex::add(const Vector3& point) {
  points_[size_++] = point;
  if (size_ == 1) return point;
  const Face face = size_ == 2   ? onSegment(points_.data(), 1, 0)
                    : size_ == 3 ? onTriangle(points_.data(), 2, 0, 1)
                                 : onTetrahedron(points_.data());
  int kept = 0;
  for (int i = 0; i < size_; ++i)
    if (face.corners >> i & 1U) points_[kept++] = points_[i];
  size_ = kept;
  return face.nearest;
}

}  // namespace loopwright
