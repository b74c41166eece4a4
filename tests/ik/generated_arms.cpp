#include "tests/ik/generated_arms.h"

#include "core/ik/axis.h"

namespace loopwright::test {
namespace {

Vector3 randomVector(Random& random) { return {random.normal(), random.normal(), random.normal()}; }

/// Well away from parallel to `other`.
Vector3 slantedDirection(const Vector3& other, Random& random) {
  const Vector3 across = other.cross(randomVector(random)).normalized();
  return (across + random.uniform(-0.7, 0.7) * other).normalized();
}

std::vector<ik::Axis> axesOf(const std::string& recipe, Random& random) {
  std::vector<ik::Axis> axes;
  Vector3 normal = randomVector(random).normalized();
  ik::Axis last{normal};
  for (const char letter : recipe) {
    ik::Axis axis{slantedDirection(last.direction, random), last.point, letter == 'P' || letter == 'S'};
    if (letter == 'L' || letter == 'N') axis.direction = normal;
    if (letter == 'S') axis.direction = last.slides ? normal.cross(last.direction) : normal.unitOrthogonal();
    if (letter == 'M') {
      axis.point += 0.2 * last.direction;
    } else if (letter != 'W') {
      const Vector3 aside = letter == 'R' ? last.direction.cross(axis.direction) : normal.cross(randomVector(random));
      axis.point += random.uniform(0.2, 0.5) * aside.normalized() + 0.1 * last.direction;
    }
    if (!axis.slides) normal = axis.direction;
    axes.push_back(last = axis);
  }
  return axes;
}

double largestDifference(const double* a, const double* b, Eigen::Index count, bool anyTurn) {
  double largest = 0;
  for (Eigen::Index i = 0; i < count; ++i) {
    const double apart = std::abs(anyTurn ? wrapAngle(a[i] - b[i]) : a[i] - b[i]);
    if (std::isnan(apart)) return HUGE_VAL;
    largest = std::max(largest, apart);
  }
  return largest;
}

}  // namespace

Mechanism generatedArm(const std::string& recipe, Random& random, bool reversed, double error) {
  std::vector<ik::Axis> axes = axesOf(recipe, random);
  if (reversed) std::ranges::reverse(axes);
  Mechanism arm;
  arm.frames.emplace_back();
  Pose parent = Pose::Identity();
  const auto addFrame = [&](const Vector3& origin) -> Frame& {
    Pose pose(rotationFromRpy(randomVector(random)));
    pose.translation() = origin;
    arm.frames.push_back(
        {.parent = static_cast<int>(arm.frames.size()) - 1, .parentFromJoint = parent.inverse() * pose});
    parent = pose;
    return arm.frames.back();
  };
  for (const ik::Axis& axis : axes) {
    Frame& frame = addFrame(axis.point + random.uniform(-0.1, 0.1) * axis.direction + error * randomVector(random));
    frame.motion = axis.slides ? Motion::Slides : Motion::Turns;
    frame.axis = parent.linear().transpose() * (axis.direction + error * randomVector(random)).normalized();
    frame.joint = arm.jointCount();
    const double limit = axis.slides ? 0.5 : kPi;
    arm.joints.push_back({"j" + std::to_string(frame.joint), axis.slides ? JointType::Prismatic : JointType::Revolute,
                          -limit, limit, -limit, limit, 0, 0, frame.parent + 1});
  }
  addFrame(axes.back().point + 0.1 * randomVector(random));
  return arm;
}

double poseError(const Pose& a, const Pose& b) { return largestDifference(a.data(), b.data(), 16, false); }

double jointError(const Config& a, const Config& b, bool anyTurn) {
  return largestDifference(a.data(), b.data(), a.size(), anyTurn);
}

}  // namespace loopwright::test
