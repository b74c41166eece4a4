#pragma once

#include "core/model/lane_chain.h"

namespace loopwright {

/// Up to four points, reduced after each addition to the face that is nearest the origin.
class Simplex {
 public:
  /// Returns the point of the new simplex that is nearest the origin; zero when it encloses the origin.
  Vector3 add(const Vector3& point);

 private:
  std::array<Vector3, 4> points_;
  int size_ = 0;
};

enum class Separation { Apart, Near, Unsure };

/// Gilbert, Johnson and Keerthi's iteration, stopped at the first certificate: a plane that keeps a convex set farther
/// than `margin` from the origin, or a point of the set within `margin`. `lowest(d)` is the set's least point along d.
/// `axis` is a first guess at the plane's normal, and receives the last; a good guess settles it in one step.
template <class Support>
Separation separation(const Support& lowest, double margin, Vector3& axis) {
  constexpr int kIterations = 24;
  constexpr double kRoundOff = 1e-10;
  const double outer = (margin + kRoundOff) * (margin + kRoundOff), inner = std::max(margin * margin, 1e-24);
  Simplex simplex;
  double nearest = HUGE_VAL;
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    const Vector3 point = lowest(axis);
    const double height = point.dot(axis);
    if (height > 0 && height * height > outer * axis.squaredNorm()) return Separation::Apart;
    const Vector3 closest = simplex.add(point);
    const double squared = closest.squaredNorm();
    if (squared <= inner) return Separation::Near;
    if (!(squared < nearest)) break;
    nearest = squared;
    axis = closest;
  }
  return Separation::Unsure;
}

/// The set of all differences between a point of `a` and a point of `b`, in a's frame.
template <class A, class B>
struct Difference {
  const A& a;
  const B& b;
  const Rigid& aFromB;

  Vector3 operator()(const Vector3& direction) const { return a.support(-direction) - highestOfB(aFromB, direction); }
  Vector3 highestOfB(const Rigid& pose, const Vector3& direction) const {
    return pose.leftCols<3>() * b.support(pose.leftCols<3>().transpose() * direction) + pose.col(3);
  }
  Vector3 inside() const { return a.inside() - aFromB.leftCols<3>() * b.inside() - aFromB.col(3); }
};

/// The same with `b` replaced by the hull of its two poses, which holds every straight line between them.
template <class A, class B>
struct SweptDifference : Difference<A, B> {
  const Rigid& aFromMovedB;

  Vector3 operator()(const Vector3& direction) const {
    const Vector3 first = this->highestOfB(this->aFromB, direction), last = this->highestOfB(aFromMovedB, direction);
    return this->a.support(-direction) - (first.dot(direction) > last.dot(direction) ? first : last);
  }
};

}  // namespace loopwright
