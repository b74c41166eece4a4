#pragma once

#include <algorithm>

#include "core/ik/axis.h"

namespace loopwright::ik {

/// The geometric subproblems of Paden and Kahan, each for one joint.
///
/// Where there are two roots, `falling` picks the one at which the measured quantity falls as the joint moves on. That
/// sign can change only where the roots meet, which makes it a branch label. A joint that cannot change the quantity
/// takes the value `spare`.
class Subproblems {
 public:
  /// A goal that is out of reach by less than the fraction `slack` gets the nearest answer.
  explicit Subproblems(double slack) : slack_(slack) {}

  bool failed() const { return failed_; }
  /// Whether an answer was at or next to a singularity, so that the result needs checking.
  bool doubtful() const { return doubtful_; }
  void fail() { failed_ = true; }
  void doubt() { doubtful_ = true; }

  /// Moves `point` until its dot product with `normal` is `height`.
  Move toHeight(const Axis& axis, const Vector3& point, const Vector3& normal, double height, bool falling,
                double spare) {
    const double missing = height - normal.dot(point);
    if (axis.slides) {
      const double slope = normal.dot(axis.direction);
      return std::abs(slope) < kNothing ? unconstrained(axis, spare) : Move{.shift = missing / slope};
    }
    const Vector3 radius = axis.across(point - axis.point);
    const double a = normal.dot(radius), b = normal.dot(axis.direction.cross(radius)), d = missing + a;
    return harmonic(axis, {a, b, d, a * a + b * b - d * d}, falling, spare);
  }

  /// Moves `point` until it is as far from `centre` as `other` is.
  Move toDistance(const Axis& axis, const Vector3& point, const Vector3& centre, const Vector3& other, bool falling,
                  double spare) {
    const Vector3 offset = point - centre;
    const double missing = (other - centre).squaredNorm() - offset.squaredNorm();
    if (!axis.slides) {
      const Vector3 lever = axis.point - centre;
      return toHeight(axis, point, lever, lever.dot(point) + missing / 2, falling, spare);
    }
    const double along = offset.dot(axis.direction);
    return {.shift = root(along * along + missing, (other - centre).squaredNorm(), falling) - along};
  }

  /// Turns the vector `from` as near to `to` as it comes.
  Move turnOnto(const Axis& axis, const Vector3& from, const Vector3& to, double spare) {
    const Vector3 start = axis.across(from), end = axis.across(to);
    const double cosine = start.dot(end), sine = axis.direction.dot(start.cross(end));
    const double size = std::sqrt(cosine * cosine + sine * sine);
    if (size < kNothing * kNothing || end.squaredNorm() < kNothing * kNothing) return unconstrained(axis, spare);
    return {cosine / size, sine / size};
  }

  /// Moves the point `from` as near to `to` as it comes.
  Move moveOnto(const Axis& axis, const Vector3& from, const Vector3& to, double spare) {
    if (axis.slides) return {.shift = axis.direction.dot(to - from)};
    return turnOnto(axis, from - axis.point, to - axis.point, spare);
  }

  /// Turns the unit vector `from` about `inner` until a turn about `outer` can bring it to the unit vector `to`.
  Move turnToCone(const Axis& inner, const Vector3& from, const Axis& outer, const Vector3& to, bool falling,
                  double spare) {
    const Vector3& h = outer.direction;
    const double twist = h.dot(inner.direction), start = inner.direction.dot(from), end = h.dot(to);
    const double a = h.dot(inner.across(from)), b = h.dot(inner.direction.cross(from)), d = end - twist * start;
    // Two forms of one number: each keeps its digits where the other loses them, next to a straight wrist.
    const double rest = start - twist * end;
    const double discriminant = std::abs(end) > std::abs(start)
                                    ? (1 - twist * twist) * h.cross(to).squaredNorm() - rest * rest
                                    : a * a + b * b - d * d;
    return harmonic(inner, {a, b, d, discriminant}, falling, spare);
  }

 private:
  static constexpr double kNothing = 1e-9;

  /// a cos(angle) + b sin(angle) = d, and a^2 + b^2 - d^2.
  struct Harmonic {
    double a, b, d, discriminant;
  };

  Move harmonic(const Axis& axis, const Harmonic& equation, bool falling, double spare) {
    const auto [a, b, d, discriminant] = equation;
    const double size = a * a + b * b;
    if (size < kNothing * kNothing) return unconstrained(axis, spare);
    const double slope = root(discriminant, size, falling);
    const double level = discriminant < 0 ? std::copysign(std::sqrt(size), d) : d;
    return {(a * level + b * slope) / size, (b * level - a * slope) / size};
  }

  double root(double discriminant, double scale, bool negative) {
    if (discriminant < 1e-8 * std::max(scale, 1e-4)) doubtful_ = true;
    if (!(discriminant >= -slack_ * scale - kNothing * kNothing)) failed_ = true;
    const double magnitude = std::sqrt(std::max(discriminant, 0.0));
    return negative ? -magnitude : magnitude;
  }

  Move unconstrained(const Axis& axis, double spare) {
    doubtful_ = true;
    return Move::of(axis, spare);
  }

  double slack_;
  bool failed_ = false;
  bool doubtful_ = false;
};

}  // namespace loopwright::ik
