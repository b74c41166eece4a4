#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/model/builder.h"
#include "core/model/scene.h"

namespace loopwright {
namespace {

/// One scalar motion of a joint.
struct Freedom {
  std::string suffix;
  Motion motion = Motion::None;
  Vector3 axis = Vector3::UnitZ();
  int rank = 0;  ///< Its place among the joint's values, which need not be its place in the chain.
};

std::vector<Freedom> freedomsOf(const RobotJoint& joint) {
  using enum Motion;
  if (joint.type == JointType::Fixed) return {{}};
  if (joint.type == JointType::Planar) {
    const Matrix3 plane = basisWithZ(joint.axis);
    return {{".x", Slides, plane.col(0), 0}, {".y", Slides, plane.col(1), 1}, {".yaw", Turns, joint.axis, 2}};
  }
  if (joint.type == JointType::Floating) {
    const Vector3 x = Vector3::UnitX(), y = Vector3::UnitY(), z = Vector3::UnitZ();
    return {{".x", Slides, x, 0},  {".y", Slides, y, 1},    {".z", Slides, z, 2},
            {".yaw", Turns, z, 5}, {".pitch", Turns, y, 4}, {".roll", Turns, x, 3}};
  }
  return {{"", joint.type == JointType::Prismatic ? Slides : Turns, joint.axis, 0}};
}

template <class Value>
Value valueOr(const std::map<std::string, Value>& values, const std::string& key, Value absent) {
  const auto found = values.find(key);
  return found == values.end() ? absent : found->second;
}

class RobotCompiler {
 public:
  RobotCompiler(Mechanism& mechanism, const SceneRobot& robot)
      : mechanism_(mechanism), robot_(robot), group_(static_cast<int>(mechanism.groups.size())) {
    for (const RobotLink& link : robot.model->links) links_[link.name] = &link;
    for (const RobotJoint& joint : robot.model->joints) {
      joints_[joint.name] = &joint;
      childJoints_[joint.parent].push_back(&joint);
    }
    for (auto& [link, children] : childJoints_) std::ranges::sort(children, std::greater(), &RobotJoint::name);
  }

  void run() {
    Group group{robot_.name, static_cast<int>(mechanism_.frames.size()), 0, mechanism_.jointCount()};
    const Frame root{
        .name = qualified(robot_.model->root), .parent = 0, .parentFromJoint = robot_.pose.pose(), .group = group_};
    addLink(robot_.model->root, addFrame(mechanism_, root, robot_.place, true));
    while (!waiting_.empty()) {
      const auto [joint, parent] = waiting_.back();
      waiting_.pop_back();
      addLink(joint->child, addJointFrames(*joint, parent));
    }
    for (const auto& [joint, frame] : mimics_) followLeader(*joint, mechanism_.frames[frame]);
    checkNames(robot_.limits);
    checkNames(robot_.speeds);
    checkNames(robot_.accelerations);
    group.frameCount = static_cast<int>(mechanism_.frames.size()) - group.firstFrame;
    group.jointCount = mechanism_.jointCount() - group.firstJoint;
    mechanism_.groups.push_back(group);
  }

 private:
  std::string qualified(const std::string& name) const { return qualifiedName(robot_.name, name); }

  void addLink(const std::string& name, int frame) {
    if (!links_.contains(name)) throw InputError(robot_.place, fmt::format("the robot has no link '{}'", name));
    const RobotLink& link = *links_.at(name);
    for (const LinkGeometry& solid : link.collisions)
      mechanism_.bodies.push_back({frame, solid.linkFromShape, solid.shape, solid.color});
    for (const LinkGeometry& look : link.visuals.empty() ? link.collisions : link.visuals)
      mechanism_.visuals.push_back({frame, look.linkFromShape, look.shape, robot_.color ? robot_.color : look.color});
    for (const RobotJoint* joint : childJoints_[name]) waiting_.emplace_back(joint, frame);
  }

  int addJointFrames(const RobotJoint& joint, int parent) {
    const std::vector<Freedom> freedoms = freedomsOf(joint);
    std::map<int, std::pair<std::string, int>> byRank;
    int frame = parent;
    for (const Freedom& freedom : freedoms) {
      const bool helper = &freedom != &freedoms.back();
      frame = addFrame(mechanism_,
                       {.name = qualified(helper ? joint.name + freedom.suffix : joint.child),
                        .parent = frame,
                        .parentFromJoint = frame == parent ? joint.parentFromJoint : Pose::Identity(),
                        .motion = freedom.motion,
                        .axis = freedom.axis,
                        .group = group_,
                        .helper = helper},
                       joint.place);
      byRank[freedom.rank] = {joint.name + freedom.suffix, frame};
    }
    if (joint.type == JointType::Fixed) return frame;
    makeNeighbours(mechanism_, parent, frame);
    if (joint.mimic && freedoms.size() == 1)
      mimics_.emplace_back(&joint, frame);
    else
      for (const auto& [rank, freedom] : byRank) addVariable(joint, freedom.first, freedom.second);
    return frame;
  }

  void addVariable(const RobotJoint& joint, const std::string& name, int frame) {
    const bool limited = joint.type == JointType::Revolute || joint.type == JointType::Prismatic;
    const Range own = limited ? Range{joint.lower, joint.upper} : Range{-HUGE_VAL, HUGE_VAL};
    const Range range = valueOr(robot_.limits, name, own);
    if (!(range.lower <= range.upper))
      throw InputError(
          robot_.limits.contains(name) ? robot_.place : joint.place,
          fmt::format("the lower limit of '{}', {}, is above its upper limit, {}", name, range.lower, range.upper));
    variables_[name] = addJoint(mechanism_, {.name = qualified(name),
                                             .lower = range.lower,
                                             .upper = range.upper,
                                             .maxSpeed = valueOr(robot_.speeds, name, joint.maxSpeed),
                                             .maxAcceleration = valueOr(robot_.accelerations, name, 0.0),
                                             .frame = frame});
  }

  void followLeader(const RobotJoint& follower, Frame& frame) {
    const RobotJoint* joint = &follower;
    for (size_t depth = 0; joint && joint->mimic && depth <= mimics_.size(); ++depth) {
      frame.offset += frame.multiplier * joint->mimic->offset;
      frame.multiplier *= joint->mimic->multiplier;
      joint = valueOr<const RobotJoint*>(joints_, joint->mimic->leader, nullptr);
    }
    if (!joint || !variables_.contains(joint->name))
      throw InputError(follower.place, fmt::format("the joint '{}' mimics '{}', which leads to no independent joint",
                                                   follower.name, follower.mimic->leader));
    frame.joint = variables_.at(joint->name);
    if (frame.motion == Motion::Slides || frame.multiplier != std::round(frame.multiplier))
      mechanism_.joints[frame.joint].wraps = false;
  }

  template <class Value>
  void checkNames(const std::map<std::string, Value>& overrides) const {
    for (const auto& [name, value] : overrides) {
      if (variables_.contains(name)) continue;
      std::vector<std::string> known;
      for (const auto& variable : variables_) known.push_back(variable.first);
      throw InputError(robot_.place, fmt::format("the robot '{}' has no independent joint '{}'{}", robot_.name, name,
                                                 suggestion(name, known)));
    }
  }

  using JointAndFrame = std::pair<const RobotJoint*, int>;

  Mechanism& mechanism_;
  const SceneRobot& robot_;
  int group_;
  std::map<std::string, const RobotLink*> links_;
  std::map<std::string, const RobotJoint*> joints_;
  std::map<std::string, std::vector<const RobotJoint*>> childJoints_;
  std::map<std::string, int> variables_;
  std::vector<JointAndFrame> waiting_;  // A stack, so that the walk is depth first however long the chain.
  std::vector<JointAndFrame> mimics_;
};

}  // namespace

void addRobot(Mechanism& mechanism, const SceneRobot& robot) {
  if (!robot.model) throw InputError(robot.place, fmt::format("the robot '{}' has no model", robot.name));
  RobotCompiler(mechanism, robot).run();
}

}  // namespace loopwright
