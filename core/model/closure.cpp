#include "core/model/closure.h"

namespace loopwright {
namespace {

constexpr double kSmallAngle = 1e-4;

Matrix3 crossMatrix(const Vector3& v) {
  return (Matrix3() << 0, -v.z(), v.y(), v.z(), 0, -v.x(), -v.y(), v.x(), 0).finished();
}

/// How far the two sides are turned apart, as a rotation vector in side b's frame.
Vector3 turnBetween(ClosureType type, const Matrix3& bFromA) {
  if (type == ClosureType::Fixed) return rotationVector(bFromA);
  if (type == ClosureType::Spherical) return Vector3::Zero();
  const Vector3 normal = Vector3::UnitZ().cross(bFromA.col(2));
  const double sine = normal.norm();
  return std::atan2(sine, bFromA(2, 2)) * (sine > 0 ? Vector3(normal / sine) : Vector3::UnitX());
}

/// The derivative of `turnBetween` by the relative angular velocity, in side b's frame.
Matrix3 turnRate(ClosureType type, const Matrix3& bFromA) {
  const Vector3 turn = turnBetween(type, bFromA);
  const double angle = turn.norm();
  if (type == ClosureType::Fixed) {
    const Matrix3 cross = crossMatrix(turn);
    const double bend = angle < kSmallAngle ? 1.0 / 12 : (1 - angle / 2 / std::tan(angle / 2)) / (angle * angle);
    return Matrix3::Identity() - cross / 2 + bend * cross * cross;
  }
  const double sine = std::max(std::sin(angle), kSmallAngle);
  const double stretch = angle < kSmallAngle ? 1 : angle / sine;
  const double stretchRate = angle < kSmallAngle ? -1.0 / 3 : (stretch * bFromA(2, 2) - 1) / (sine * sine);
  const Matrix3 axisRate = -crossMatrix(bFromA.col(2));
  return stretch * crossMatrix(Vector3::UnitZ()) * axisRate +
         stretchRate * Vector3::UnitZ().cross(bFromA.col(2)) * axisRate.row(2);
}

struct Sides {
  Pose a;
  Pose b;

  Sides(const Closure& closure, const FramePoses& poses)
      : a(poses[closure.frameA] * closure.offsetA), b(poses[closure.frameB] * closure.offsetB) {}
  Vector3 offset() const { return a.translation() - b.translation(); }
  Matrix3 bFromA() const { return b.linear().transpose() * a.linear(); }
};

}  // namespace

ClosureGap gapOf(const Closure& closure, const FramePoses& poses) {
  const Sides sides(closure, poses);
  return {sides.offset().norm(), turnBetween(closure.type, sides.bFromA()).norm()};
}

ClosureGap widestGap(const Mechanism& mechanism, const FramePoses& poses) {
  ClosureGap widest;
  for (const Closure& closure : mechanism.closures) {
    const ClosureGap gap = gapOf(closure, poses);
    widest = {std::max(gap.metres, widest.metres), std::max(gap.radians, widest.radians)};
  }
  return widest;
}

int equationCount(std::span<const Closure> closures) {
  int count = 0;
  for (const Closure& closure : closures) count += equationCount(closure.type);
  return count;
}

void closureResidual(std::span<const Closure> closures, const FramePoses& poses, Eigen::VectorXd& residual) {
  residual.resize(equationCount(closures));
  int row = 0;
  for (const Closure& closure : closures) {
    const Sides sides(closure, poses);
    const int rows = equationCount(closure.type);
    residual.segment<3>(row) = sides.offset();
    residual.segment(row + 3, rows - 3) = turnBetween(closure.type, sides.bFromA()).head(rows - 3);
    row += rows;
  }
}

void closureJacobian(const Mechanism& mechanism, std::span<const Closure> closures, const FramePoses& poses,
                     Eigen::MatrixXd& jacobian) {
  jacobian.setZero(equationCount(closures), mechanism.jointCount());
  int row = 0;
  for (const Closure& closure : closures) {
    const Sides sides(closure, poses);
    const int rows = equationCount(closure.type);
    const Matrix3 rate = turnRate(closure.type, sides.bFromA()) * sides.b.linear().transpose();
    const auto addChain = [&](int tip, const Vector3& point, double sign) {
      for (int i = tip; i > 0; i = mechanism.frames[i].parent) {
        const Frame& frame = mechanism.frames[i];
        if (frame.motion == Motion::None) continue;
        const Vector3 axis = poses[i].linear() * frame.axis * (sign * frame.multiplier);
        const bool turns = frame.motion == Motion::Turns;
        auto column = jacobian.col(frame.joint);
        column.segment<3>(row) += turns ? axis.cross(point - poses[i].translation()) : axis;
        if (turns) column.segment(row + 3, rows - 3) += Vector3(rate * axis).head(rows - 3);
      }
    };
    addChain(closure.frameA, sides.a.translation(), 1);
    addChain(closure.frameB, sides.b.translation(), -1);
    row += rows;
  }
}

}  // namespace loopwright
