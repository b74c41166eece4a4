#include "core/ik/skew_axes.h"

#include "core/ik/subproblems.h"

namespace loopwright::ik {
namespace {

/// Coefficients from the constant up.
using Polynomial = std::array<double, 5>;

struct Roots {
  std::array<double, 4> values{};
  int count = 0;
};

double evaluate(const Polynomial& p, double t) { return p[0] + t * (p[1] + t * (p[2] + t * (p[3] + t * p[4]))); }

/// Newton's method, kept inside a bracket.
double rootBetween(const Polynomial& p, const Polynomial& slope, double low, double high) {
  const bool rising = evaluate(p, low) < 0;
  double t = (low + high) / 2;
  for (int i = 0; i < 60; ++i) {
    const double value = evaluate(p, t);
    ((value < 0) == rising ? low : high) = t;
    const double next = t - value / evaluate(slope, t);
    if (std::abs(next - t) < 1e-15) break;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

/// The roots in [-1, 1], rising. Each lies between two roots of the derivative, or on one if it is within `touch`.
Roots rootsOf(const Polynomial& p, int degree, double touch) {
  Roots roots;
  if (degree == 0) return roots;
  const Polynomial slope{p[1], 2 * p[2], 3 * p[3], 4 * p[4], 0};
  const Roots turns = rootsOf(slope, degree - 1, 0);
  double low = -1;
  for (int i = 0; i <= turns.count; ++i) {
    const double high = i < turns.count ? turns.values[i] : 1;
    if ((evaluate(p, low) < 0) != (evaluate(p, high) < 0)) {
      roots.values[roots.count++] = rootBetween(p, slope, low, high);
    } else if (std::abs(evaluate(p, high)) < touch) {
      roots.values[roots.count++] = high;
    }
    low = high;
  }
  return roots;
}

/// constant + cosine * cos(angle) + sine * sin(angle), as a vector of those three.
using Wave = Vector3;

double valueOf(const Wave& wave, const Move& move) { return wave.dot(Vector3(1, move.cosine, move.sine)); }

/// Adds the product of two waves, times (1 + t^2)^2, for t = tan(angle / 2). A `side` of -1 adds half a turn.
void addProduct(const Wave& first, const Wave& second, double side, Polynomial& sum) {
  const auto quadratic = [side](const Wave& w) {
    return Vector3(w[0] + side * w[1], 2 * side * w[2], w[0] - side * w[1]);
  };
  const Vector3 a = quadratic(first), b = quadratic(second);
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) sum[i + j] += a[i] * b[j];
  }
}

}  // namespace

Placings placeSkew(const Axes& axes, const Vector3& from, const Vector3& to) {
  // A frame on the second axis, with x along the common normal of the first two.
  const Vector3 foot = nearestPoint(axes[0], axes[1]), origin = nearestPoint(axes[1], axes[0]);
  const double gap = (origin - foot).norm();
  const Vector3 &up = axes[0].direction, &z = axes[1].direction, x = (origin - foot) / gap, y = z.cross(x);

  // As the third joint turns, so vary the point's z and its squared distance, which the second joint keeps, and the
  // x and y that it would need for the first joint to finish the work.
  const Vector3 radius = axes[2].across(from - axes[2].point), quarter = axes[2].direction.cross(radius);
  const Vector3 hub = from - radius - origin;
  const Wave one = Wave::UnitX();
  const Wave height(z.dot(hub), z.dot(radius), z.dot(quarter));
  const Wave squared(hub.squaredNorm() + radius.squaredNorm(), 2 * hub.dot(radius), 2 * hub.dot(quarter));
  const Wave neededX = (((to - foot).squaredNorm() - gap * gap) * one - squared) / (2 * gap);
  const Wave neededY = (up.dot(to - foot) * one - up.dot(z) * height) / up.dot(y);

  Placings result;
  Subproblems steps(0);
  for (const double side : {1.0, -1.0}) {
    Polynomial mismatch{};
    for (const Wave& wave : {neededX, neededY, height}) addProduct(wave, wave, side, mismatch);
    addProduct(squared, -one, side, mismatch);
    const Roots roots = rootsOf(mismatch, 4, 1e-13 * squared[0]);
    for (int i = 0; i < roots.count; ++i) {
      const double t = roots.values[i];
      const Move third{side * (1 - t * t) / (1 + t * t), side * 2 * t / (1 + t * t)};
      const Vector3 bent = moved(axes[2], third, from);
      const Move second =
          steps.turnOnto(axes[1], bent - origin, valueOf(neededX, third) * x + valueOf(neededY, third) * y, 0);
      const Vector3 raised = moved(axes[1], second, bent);
      const Vector3 thirdVelocity = turned(axes[1], second, axes[2].velocityOf(bent));
      result.placings[result.count++] = {
          {steps.moveOnto(axes[0], raised, to, 0), second, third},
          axes[0].velocityOf(raised).dot(axes[1].velocityOf(raised).cross(thirdVelocity))};
    }
  }
  return result;
}

}  // namespace loopwright::ik
