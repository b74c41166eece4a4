#include "core/graph/positioning.h"

#include <fmt/format.h>

#include "core/graph/arm_tip.h"
#include "core/ik/axis.h"
#include "core/model/joint_space.h"
#include "core/model/kinematics.h"

namespace loopwright::kg {
namespace {

constexpr int kProbes = 24;
constexpr int kWristJoints = 3;
constexpr double kLeastLever = 1e-4;      // Metres. Files round their angles, so axes meet only nearly.
constexpr double kLeastThickness = 1e-3;  // Of the ellipsoid of velocities, against its size.

struct Point {
  int frame = 0;
  Vector3 inFrame = Vector3::Zero();
};

/// Tells how joints move points, from a few configurations in general position.
class Probe {
 public:
  explicit Probe(const Mechanism& mechanism) : mechanism_(mechanism) {
    Random random(1);
    Config q(mechanism.jointCount());
    for (int i = 0; i < kProbes; ++i) {
      drawJoints(mechanism, random, q);
      poses_.push_back(forwardKinematics(mechanism, q));
    }
  }

  std::vector<int> jointsMoving(const Point& point) const {
    Eigen::VectorXd levers = Eigen::VectorXd::Zero(mechanism_.jointCount());
    for (const FramePoses& poses : poses_) levers += velocities(poses, point).colwise().norm().transpose() / kProbes;
    std::vector<int> joints;
    for (int i = 0; i < mechanism_.jointCount(); ++i)
      if (levers[i] > kLeastLever && mechanism_.joints[i].lower < mechanism_.joints[i].upper) joints.push_back(i);
    return joints;
  }

  double meanMeasure(const Point& point, const std::vector<int>& joints, int dimension) const {
    double sum = 0;
    for (const FramePoses& poses : poses_) {
      const Eigen::Matrix3Xd columns = velocities(poses, point);
      Matrix3 gram = Matrix3::Zero();
      for (const int joint : joints) gram += columns.col(joint) * columns.col(joint).transpose();
      sum += ellipsoidMeasure(gram, dimension);
    }
    return sum / kProbes;
  }

  int dimensionSwept(const Point& point, const std::vector<int>& joints) const {
    const double size = meanMeasure(point, joints, 1);
    int dimension = std::min(kMostJoints, static_cast<int>(joints.size()));
    while (dimension > 1 && meanMeasure(point, joints, dimension) < kLeastThickness * std::pow(size, dimension))
      --dimension;
    return dimension;
  }

 private:
  Eigen::Matrix3Xd velocities(const FramePoses& poses, const Point& point) const {
    return frameJacobian(mechanism_, poses, point.frame, poses[point.frame] * point.inFrame).topRows<3>();
  }

  const Mechanism& mechanism_;
  std::vector<FramePoses> poses_;
};

/// From the tip inward, the point of each wrist axis that is nearest to the next axis. With a spherical wrist that is
/// where the axes meet; with an offset wrist, the centre of the torus that the tool sweeps.
std::vector<Point> wristCandidates(const Mechanism& mechanism, const ArmTip& tip) {
  const FramePoses poses = forwardKinematics(mechanism, restingConfig(mechanism));
  const Vector3 end = poses[tip.frame] * tip.point;
  const auto axisOf = [&](int frame) {
    return ik::Axis{poses[frame].linear() * mechanism.frames[frame].axis, poses[frame].translation()};
  };
  const auto turns = [&](int frame) { return mechanism.frames[frame].motion == Motion::Turns; };
  std::vector<Point> candidates{{tip.frame, tip.point}};
  const int count = static_cast<int>(tip.jointFrames.size());
  for (int k = count - 1; k >= std::max(count - kWristJoints, 1); --k) {
    const int frame = tip.jointFrames[k];
    if (!turns(frame)) continue;
    const ik::Axis axis = axisOf(frame);
    const bool followed = k + 1 < count && turns(tip.jointFrames[k + 1]);
    const Vector3 centre =
        followed ? nearestPoint(axis, axisOf(tip.jointFrames[k + 1])) : Vector3(end - axis.across(end - axis.point));
    for (const int carrier : {tip.frame, frame}) candidates.push_back({carrier, poses[carrier].inverse() * centre});
  }
  return candidates;
}

/// The outermost candidate that no joint moves redundantly; on a redundant arm, the first with the fewest joints.
Point wristCentre(const Probe& probe, const std::vector<Point>& candidates) {
  const int swept = probe.dimensionSwept(candidates.front(), probe.jointsMoving(candidates.front()));
  Point best = candidates.front();
  size_t fewest = SIZE_MAX;
  for (const Point& point : candidates) {
    const std::vector<int> joints = probe.jointsMoving(point);
    if (joints.empty()) continue;
    const int dimension = probe.dimensionSwept(point, joints);
    if (std::ssize(joints) == dimension) return point;
    if (dimension == swept && joints.size() < fewest) {
      best = point;
      fewest = joints.size();
    }
  }
  return best;
}

/// Of the joints nearest the base, the three that move the point most freely.
std::vector<int> freestJoints(const Probe& probe, const Point& point, const std::vector<int>& moving) {
  constexpr size_t kConsidered = 4;
  constexpr double kClearlyBetter = 2;
  if (moving.size() <= kMostJoints) return moving;
  const int dimension = probe.dimensionSwept(point, moving);
  std::vector<int> best;
  double bestMeasure = -1;
  for (size_t leftOut = kConsidered; leftOut-- > 0;) {
    std::vector<int> joints(moving.begin(), moving.begin() + kConsidered);
    joints.erase(joints.begin() + static_cast<long>(leftOut));
    const double measure = probe.meanMeasure(point, joints, dimension);
    if (measure <= kClearlyBetter * bestMeasure) continue;
    best = joints;
    bestMeasure = measure;
  }
  return best;
}

void addLinks(const Mechanism& mechanism, int base, Positioning& positioning) {
  std::vector<int> frames;
  for (int frame = positioning.frame; frame != base; frame = mechanism.frames[frame].parent) frames.push_back(frame);
  std::ranges::reverse(frames);
  Config rest = Config::Zero(mechanism.jointCount());
  clampToLimits(mechanism, rest);
  ArmChain& chain = positioning.chain;
  Pose fixed = Pose::Identity();
  for (const int index : frames) {
    const Frame& frame = mechanism.frames[index];
    const auto joint = std::ranges::find(positioning.joints, frame.joint);
    const ArmChain::Link link{fixed * frame.parentFromJoint,
                              frame.axis,
                              frame.motion == Motion::Slides,
                              static_cast<int>(joint - positioning.joints.begin()),
                              frame.multiplier,
                              frame.offset};
    if (joint == positioning.joints.end()) {
      fixed = frame.motion == Motion::None ? link.parentFromJoint : link.parentFromLink(rest[frame.joint]);
      continue;
    }
    if (!link.slides) chain.elbowLink = static_cast<int>(chain.links.size());
    chain.links.push_back(link);
    fixed = Pose::Identity();
  }
  chain.point = fixed * positioning.pointInFrame;
}

Point namedPoint(const Mechanism& mechanism, const std::string& name, const Place& place) {
  const Group& robot = mechanism.groups.front();
  const int frame = frameNamed(mechanism, name, place);
  int ancestor = frame;
  while (ancestor > 0 && ancestor != robot.firstFrame) ancestor = mechanism.frames[ancestor].parent;
  if (ancestor != robot.firstFrame)
    throw InputError(place, fmt::format("the kinematic graph is over the first robot, '{}', which does not carry '{}'",
                                        robot.name, name));
  return {frame};
}

}  // namespace

ArmConfig Positioning::armOf(const ConfigView& q) const {
  ArmConfig arm = ArmConfig::Zero();
  for (int i = 0; i < chain.jointCount(); ++i) arm[i] = q[joints[i]];
  return arm;
}

void Positioning::place(const ArmConfig& arm, ConfigRef q) const {
  for (int i = 0; i < chain.jointCount(); ++i) q[joints[i]] = arm[i];
}

Positioning findPositioning(const Mechanism& mechanism, const std::string& frameName, const Place& place) {
  if (mechanism.groups.empty() || mechanism.groups.front().linkage || mechanism.groups.front().jointCount == 0)
    throw InputError(place, "the kinematic graph is over the joints of the scene's first robot, and there are none");
  const Group& robot = mechanism.groups.front();
  const Probe probe(mechanism);
  Positioning positioning;
  Point point;
  if (frameName.empty()) {
    const ArmTip tip = findTip(mechanism, robot);
    point = wristCentre(probe, wristCandidates(mechanism, tip));
    const bool hasWrist = probe.jointsMoving(point).size() < tip.jointFrames.size();
    positioning.pointName = hasWrist ? "the wrist centre" : "the tip";
  } else {
    point = namedPoint(mechanism, frameName, place);
    positioning.pointName = fmt::format("'{}'", frameName);
  }
  const std::vector<int> moving = probe.jointsMoving(point);
  if (moving.empty())
    throw InputError(place, fmt::format("no joint moves {}; name another point with kinematic_graph: {{frame: NAME}}",
                                        positioning.pointName));

  positioning.worldFromBase = mechanism.frames[robot.firstFrame].parentFromJoint;
  positioning.frame = point.frame;
  positioning.pointInFrame = point.inFrame;
  positioning.joints = freestJoints(probe, point, moving);
  std::ranges::set_difference(moving, positioning.joints, std::back_inserter(positioning.heldJoints));
  for (const int index : positioning.joints) {
    const Joint& joint = mechanism.joints[index];
    positioning.chain.joints.push_back({joint.name, joint.wraps ? -kPi : joint.drawLower,
                                        joint.wraps ? kPi : joint.drawUpper, joint.wraps,
                                        joint.type == JointType::Prismatic});
  }
  positioning.chain.dimension = probe.dimensionSwept(point, positioning.joints);
  addLinks(mechanism, robot.firstFrame, positioning);
  return positioning;
}

Warnings notesOn(const Positioning& positioning, const Mechanism& mechanism) {
  if (positioning.heldJoints.empty()) return {};
  std::vector<std::string> names;
  for (const int joint : positioning.heldJoints) names.push_back(mechanism.joints[joint].name);
  return {fmt::format("more than three joints move {}: the graph holds {} at rest, and motions plan {} with the wrist",
                      positioning.pointName, fmt::join(names, ", "), names.size() == 1 ? "it" : "them")};
}

}  // namespace loopwright::kg
