#include "core/ik/closed_form.h"

#include "core/base/flatten.h"
#include "core/ik/polish.h"
#include "core/ik/skew_axes.h"
#include "core/ik/subproblems.h"

namespace loopwright::ik {
namespace {

Task arrangedTask(const ClosedForm& form, const Task& task) {
  Task result{arranged(form, task.axes), form.reversed ? task.motion.inverse() : task.motion};
  if (form.shift == 0) return result;
  // A joint that passes to the back of the chain is seen from the far side of the motion.
  const Pose back = result.motion.inverse();
  for (int place = form.axisCount() - form.shift; place < form.axisCount(); ++place) {
    Axis& axis = result.axes[place];
    axis = {back.linear() * axis.direction, back * axis.point, axis.slides};
  }
  return result;
}

/// One branch of a task whose axes are in their family's order.
class IdealSolver {
 public:
  IdealSolver(const ClosedForm& form, const Task& task, unsigned branch, const AxisValues& reference)
      : form_(form),
        axes_(task.axes),
        motion_(task.motion),
        branch_(branch),
        reference_(reference),
        steps_(1e-9 + 40 * form.defect) {}

  const Subproblems& run(double tolerance) {
    switch (form_.family) {
      case Family::Planar:
        solvePlanar(tolerance);
        break;
      case Family::SphericalWrist:
        solveSphericalWrist();
        break;
      case Family::ThreeParallel:
        solveThreeParallel();
        break;
      case Family::Ball:
        place(axes_[3].point);
        break;
    }
    return steps_;
  }

  double value(int place) const { return moves_[place].valueOn(axes_[place]); }

 private:
  bool falling(Singularity which) const { return (branch_ >> which & 1) != 0; }

  /// The vector before the first `count` joints turned it.
  Vector3 turnedBack(Vector3 vector, int count) const {
    for (int i = 0; i < count; ++i) vector = turned(axes_[i], moves_[i].undone(), vector);
    return vector;
  }

  /// The joint at `last` makes what is left of the rotation.
  void finishTurn(int last) {
    const Vector3 marker = axes_[last].direction.unitOrthogonal();
    moves_[last] = steps_.turnOnto(axes_[last], marker, turnedBack(motion_.linear() * marker, last), reference_[last]);
  }

  void finishPair(int first, const Vector3& from, const Vector3& to) {
    moves_[first] =
        steps_.moveOnto(axes_[first], moved(axes_[first + 1], moves_[first + 1], from), to, reference_[first]);
  }

  void placeInPlane(int first, const Vector3& normal, const Vector3& from, const Vector3& to) {
    const Axis &outer = axes_[first], &inner = axes_[first + 1];
    const double spare = reference_[first + 1];
    if (outer.slides) {
      const Vector3 sideways = normal.cross(outer.direction);
      moves_[first + 1] = steps_.toHeight(inner, from, sideways, sideways.dot(to), falling(kElbow), spare);
    } else {
      moves_[first + 1] = steps_.toDistance(inner, from, outer.point, to, falling(kElbow), spare);
    }
    finishPair(first, from, to);
  }

  /// The first three joints carry `from` to where the motion puts it.
  void place(const Vector3& from) {
    const Vector3 to = motion_ * from;
    if (form_.pair == Pair::Level) {
      const Vector3 normal = planeNormal(axes_[0], axes_[1]);
      moves_[2] = steps_.toHeight(axes_[2], from, normal, normal.dot(to), falling(kShoulder), reference_[2]);
      if (!steps_.failed()) placeInPlane(0, normal, moved(axes_[2], moves_[2], from), to);
    } else if (form_.pair == Pair::Meeting) {
      const Vector3 centre = nearestPoint(axes_[1], axes_[0]);
      moves_[2] = steps_.toDistance(axes_[2], from, centre, to, falling(kElbow), reference_[2]);
      if (steps_.failed()) return;
      const Vector3 bent = moved(axes_[2], moves_[2], from), &up = axes_[0].direction;
      moves_[1] = steps_.toHeight(axes_[1], bent, up, up.dot(to), falling(kShoulder), reference_[1]);
      finishPair(0, bent, to);
    } else {
      placeWithSkewAxes(from, to);
    }
  }

  void placeWithSkewAxes(const Vector3& from, const Vector3& to) {
    std::array<std::pair<double, Placing>, kMostPlacings> found;
    int count = 0;
    const Placings all = placeSkew(axes_, from, to);
    for (int i = 0; i < all.count; ++i) {
      const Placing& placing = all.placings[i];
      if ((placing.determinant < 0) != falling(kElbow)) continue;
      double away = 0;
      for (int j = 0; j < 3; ++j) away += std::abs(wrapAngle(placing.moves[j].valueOn(axes_[j]) - reference_[j]));
      found[count++] = {away, placing};
      for (int j = count - 1; j > 0 && found[j].first < found[j - 1].first; --j) std::swap(found[j], found[j - 1]);
    }
    const int wanted = falling(kShoulder) ? 1 : 0;
    if (wanted >= count) return steps_.fail();
    std::ranges::copy(found[wanted].second.moves, moves_.begin());
    steps_.doubt();
  }

  /// The turns at `first` and after it bring the direction `from` to `to`.
  void aim(int first, const Vector3& from, const Vector3& to) {
    const Axis &outer = axes_[first], &inner = axes_[first + 1];
    moves_[first + 1] = steps_.turnToCone(inner, from, outer, to, falling(kWrist), reference_[first + 1]);
    moves_[first] = steps_.turnOnto(outer, turned(inner, moves_[first + 1], from), to, reference_[first]);
  }

  void solvePlanar(double tolerance) {
    const Vector3 &normal = axes_[2].direction, &from = axes_[2].point;
    const Vector3 to = motion_ * from;
    const double outOfPlane = std::abs(normal.dot(to - from)) + (motion_.linear() * normal - normal).norm();
    if (outOfPlane > tolerance) steps_.doubt();
    placeInPlane(0, normal, from, to);
    finishTurn(2);
  }

  void solveSphericalWrist() {
    place(nearestPoint(axes_[4], axes_[3]));
    if (steps_.failed()) return;
    aim(3, axes_[5].direction, turnedBack(motion_.linear() * axes_[5].direction, 3));
    finishTurn(5);
  }

  /// The first two joints keep their meeting point, and the last three keep its height above their plane.
  void solveThreeParallel() {
    const Vector3 centre = nearestPoint(axes_[0], axes_[1]);
    const Vector3& normal = axes_[5].direction;
    const Vector3 turnedNormal = motion_.linear() * normal;
    const double height = turnedNormal.dot(centre - motion_.translation());
    moves_[2] = steps_.toHeight(axes_[2].flipped(), centre, normal, height, falling(kShoulder), reference_[2]);
    if (steps_.failed()) return;
    aim(0, turned(axes_[2], moves_[2], normal), turnedNormal);
    Vector3 to = motion_ * axes_[5].point;
    for (int i = 0; i < 3; ++i) to = moved(axes_[i], moves_[i].undone(), to);
    placeInPlane(3, normal, axes_[5].point, to);
    finishTurn(5);
  }

  const ClosedForm& form_;
  const Axes& axes_;
  const Pose& motion_;
  unsigned branch_;
  const AxisValues& reference_;
  Subproblems steps_;
  std::array<Move, kMostAxes> moves_;
};

/// Each factor is the slope of the quantity that a subproblem above matches.
double slopeOfHeight(const Axis& axis, const Vector3& point, const Vector3& normal) {
  return axis.slides ? 1 : normal.dot(axis.velocityOf(point));
}

double slopeInPlane(const Axis& outer, const Axis& inner, const Vector3& normal, const Vector3& point) {
  if (outer.slides) return slopeOfHeight(inner, point, normal.cross(outer.direction));
  return (point - outer.point).dot(inner.velocityOf(point));
}

Factors placingFactors(Pair pair, const Axes& axes, const Vector3& point) {
  if (pair == Pair::Level) {
    const Vector3 normal = planeNormal(axes[0], axes[1]);
    return {slopeOfHeight(axes[2], point, normal), slopeInPlane(axes[0], axes[1], normal, point), 1};
  }
  if (pair == Pair::Meeting) {
    return {slopeOfHeight(axes[1], point, axes[0].direction),
            (point - nearestPoint(axes[1], axes[0])).dot(axes[2].velocityOf(point)), 1};
  }
  return {1, axes[0].velocityOf(point).dot(axes[1].velocityOf(point).cross(axes[2].velocityOf(point))), 1};
}

}  // namespace

std::string_view nameOf(const ClosedForm& form) {
  switch (form.family) {
    case Family::Planar:
      return "planar";
    case Family::SphericalWrist:
      return "spherical wrist";
    case Family::ThreeParallel:
      return "three parallel axes";
    case Family::Ball:
      break;
  }
  return "leg with a ball joint";
}

Axes arranged(const ClosedForm& form, const Axes& axes) {
  Axes result;
  for (int place = 0; place < form.axisCount(); ++place) {
    const Axis& axis = axes[form.axisAt(place)];
    result[place] = form.reversed ? axis.flipped() : axis;
  }
  return result;
}

Vector3 planeNormal(const Axis& first, const Axis& second) {
  if (!first.slides) return first.direction;
  return second.slides ? first.direction.cross(second.direction).normalized() : second.direction;
}

LOOPWRIGHT_FLATTEN bool solve(const ClosedForm& form, const Task& task, unsigned branch, double tolerance,
                              AxisValues& values) {
  const Task ordered = arrangedTask(form, task);
  AxisValues found{};
  for (int place = 0; place < form.jointCount(); ++place) found[place] = values[form.axisAt(place)];

  IdealSolver solver(form, ordered, branch, found);
  const Subproblems& outcome = solver.run(tolerance);
  if (outcome.failed()) return false;
  for (int place = 0; place < form.jointCount(); ++place) found[place] = solver.value(place);
  const bool exact = !outcome.doubtful() && 20 * form.defect < tolerance;
  if (!exact && !polish(ordered, form.jointCount(), form.family == Family::Ball, tolerance, found)) return false;

  for (int place = 0; place < form.jointCount(); ++place) values[form.axisAt(place)] = found[place];
  return true;
}

LOOPWRIGHT_FLATTEN Factors factorsOf(const ClosedForm& form, const Axes& chainAxes) {
  const Axes axes = arranged(form, chainAxes);
  if (form.family == Family::Planar) return {1, slopeInPlane(axes[0], axes[1], axes[2].direction, axes[2].point), 1};
  if (form.family == Family::Ball) return placingFactors(form.pair, axes, axes[3].point);
  if (form.family == Family::SphericalWrist) {
    Factors factors = placingFactors(form.pair, axes, nearestPoint(axes[4], axes[3]));
    factors[kWrist] = axes[3].direction.dot(axes[4].direction.cross(axes[5].direction));
    return factors;
  }
  const Vector3& normal = axes[5].direction;
  return {slopeOfHeight(axes[2].flipped(), nearestPoint(axes[0], axes[1]), normal),
          slopeInPlane(axes[3], axes[4], normal, axes[5].point),
          axes[0].direction.dot(axes[1].direction.cross(normal))};
}

}  // namespace loopwright::ik
