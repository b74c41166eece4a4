#include "core/ik/polish.h"

#include "core/base/flatten.h"

namespace loopwright::ik {
namespace {

using Twist = Eigen::Matrix<double, 6, 1>;
using Square = Eigen::Matrix<double, 6, 6>;

Twist twistOf(const Axis& axis, const Vector3& point, bool ball) {
  Twist twist;
  twist.head<3>() = axis.velocityOf(point);
  twist.tail<3>() = axis.slides || ball ? Vector3::Zero() : axis.direction;
  return twist;
}

/// The lower Cholesky factor of JᵀJ + damping, for the first `size` columns of J. A lost rank shows as a tiny pivot.
Square gramFactor(const Square& jacobian, int size, double damping) {
  Square lower = Square::Zero();
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      double sum = jacobian.col(i).dot(jacobian.col(j));
      for (int k = 0; k < j; ++k) sum -= lower(i, k) * lower(j, k);
      lower(i, j) = i == j ? std::sqrt(std::max(sum + damping, 1e-15)) : sum / lower(j, j);
    }
  }
  return lower;
}

Twist leastSquaresStep(const Square& jacobian, int size, const Twist& error) {
  const Square lower = gramFactor(jacobian, size, error.squaredNorm() + 1e-14);
  Twist step = Twist::Zero();
  for (int i = 0; i < size; ++i) {
    double sum = jacobian.col(i).dot(error);
    for (int k = 0; k < i; ++k) sum -= lower(i, k) * step[k];
    step[i] = sum / lower(i, i);
  }
  for (int i = size - 1; i >= 0; --i) {
    for (int k = i + 1; k < size; ++k) step[i] -= lower(k, i) * step[k];
    step[i] /= lower(i, i);
  }
  return step;
}

/// Moves the axes to where the values put them, and returns the motion of the chain's end.
Pose carry(Axes& axes, int joints, const AxisValues& values) {
  Pose end = Pose::Identity();
  for (int i = 0; i < joints; ++i) {
    Axis& axis = axes[i];
    axis = {end.linear() * axis.direction, end * axis.point, axis.slides};
    const Move move = Move::of(axis, values[i]);
    for (int column = 0; column < 3; ++column) end.linear().col(column) = turned(axis, move, end.linear().col(column));
    end.translation() = moved(axis, move, end.translation());
  }
  return end;
}

}  // namespace

LOOPWRIGHT_FLATTEN bool polish(const Task& task, int joints, bool ball, double tolerance, AxisValues& values) {
  const Vector3 tip = task.axes[ball ? joints : joints - 1].point;
  double worst = 0.1;  // More than any rounded model is off by.
  for (int iteration = 0; iteration < 16; ++iteration) {
    Axes axes = task.axes;
    const Pose end = carry(axes, joints, values);
    const Vector3 reached = end * tip;
    Twist error = Twist::Zero();
    error.head<3>() = task.motion * tip - reached;
    if (!ball) {
      const Matrix3 left = task.motion.linear() * end.linear().transpose();
      if (left.trace() < 2) return false;
      error.tail<3>() = Vector3(left(2, 1) - left(1, 2), left(0, 2) - left(2, 0), left(1, 0) - left(0, 1)) / 2;
    }
    const double size = error.norm();
    if (size < tolerance) return true;
    if (!(size < worst)) return false;
    // Next to a singularity the first steps may overshoot; later ones must gain.
    if (iteration >= 3) worst = 0.9 * size;

    Square jacobian = Square::Zero();
    for (int i = 0; i < joints; ++i) jacobian.col(i) = twistOf(axes[i], reached, ball);
    const Twist step = leastSquaresStep(jacobian, joints, error);
    for (int i = 0; i < joints; ++i) values[i] += step[i];
  }
  return false;
}

Dexterity dexterityOf(const Axes& axes, int joints, bool ball, double size) {
  Square jacobian = Square::Zero();
  // Two of a planar chain's three freedoms are lengths; otherwise three are.
  Dexterity result{std::pow(size, joints == 3 && !ball ? 2 : 3), 1};
  for (int i = 0; i < joints; ++i) {
    jacobian.col(i) = twistOf(axes[i], axes[ball ? joints : joints - 1].point, ball);
    if (axes[i].slides) {
      result.volume /= size;
    } else {
      jacobian.col(i).head<3>() /= size;
    }
  }
  const Square lower = gramFactor(jacobian, joints, 1e-14);
  for (int i = 0; i < joints; ++i) {
    result.volume *= lower(i, i);
    result.weakest = std::min(result.weakest, lower(i, i));
  }
  return result;
}

}  // namespace loopwright::ik
