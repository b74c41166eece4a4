#include "core/model/posture.h"

#include <fmt/format.h>

#include "core/model/builder.h"
#include "core/model/linkage_shapes.h"

namespace loopwright {
namespace {

using NamedValues = std::map<std::string, double>;

std::vector<std::string> localJointNames(const Mechanism& mechanism, const Group& group) {
  std::vector<std::string> names;
  for (int i = 0; i < group.jointCount; ++i)
    names.push_back(mechanism.joints[group.firstJoint + i].name.substr(qualifiedName(group.name, "").size()));
  return names;
}

std::vector<double> inJointOrder(const NamedValues& named, const std::vector<std::string>& joints,
                                 const std::string& group, const Place& place) {
  const std::set<std::string> known(joints.begin(), joints.end());
  for (const auto& [name, value] : named)
    if (!known.contains(name))
      throw InputError(place,
                       fmt::format("'{}' has no independent joint '{}'{}", group, name, suggestion(name, joints)));
  std::vector<double> values;
  for (const std::string& name : joints) {
    if (!named.contains(name))
      throw InputError(place, fmt::format("'{}' lacks a value for the joint '{}'", group, name));
    values.push_back(named.at(name));
  }
  return values;
}

/// A named state may list only some joints, and may list dependent ones.
std::vector<double> namedState(const RobotModel& model, const std::string& state,
                               const std::vector<std::string>& joints, const Place& place) {
  std::vector<std::string> known;
  for (const auto& entry : model.namedStates) known.push_back(entry.first);
  if (!model.namedStates.contains(state))
    throw InputError(place, fmt::format("the robot has no named state '{}'{}", state, suggestion(state, known)));
  const NamedValues& named = model.namedStates.at(state);
  std::vector<double> values;
  for (const std::string& name : joints) values.push_back(named.contains(name) ? named.at(name) : 0);
  return values;
}

std::vector<double> robotValues(const SceneRobot& robot, const std::vector<std::string>& joints,
                                const GroupValues& given) {
  return std::visit(
      Overloaded{[&](const std::vector<double>& values) { return values; },
                 [&](const NamedValues& named) { return inJointOrder(named, joints, robot.name, given.place); },
                 [&](const std::string& state) { return namedState(*robot.model, state, joints, given.place); },
                 [&](const std::vector<Vector3>&) -> std::vector<double> {
                   throw InputError(given.place,
                                    fmt::format("the robot '{}' takes joint values, not points", robot.name));
                 }},
      given.values);
}

}  // namespace

Config configFrom(const Scene& scene, const Mechanism& mechanism, const Posture& posture) {
  std::vector<std::string> groupNames;
  for (const Group& group : mechanism.groups) groupNames.push_back(group.name);
  for (const auto& [name, given] : posture.groups)
    if (std::ranges::find(groupNames, name) == groupNames.end())
      throw InputError(given.place,
                       fmt::format("there is no robot or linkage '{}'{}", name, suggestion(name, groupNames)));

  Config q(mechanism.jointCount());
  for (size_t i = 0; i < mechanism.groups.size(); ++i) {
    const Group& group = mechanism.groups[i];
    const auto given = posture.groups.find(group.name);
    if (given == posture.groups.end()) {
      if (group.jointCount == 0) continue;
      throw InputError(posture.place, fmt::format("no values are given for '{}'", group.name));
    }
    if (group.linkage) {
      LinkageKinematics(*group.linkage).jointsAt(nodesFrom(*group.linkage, given->second), q);
      continue;
    }
    const std::vector<std::string> joints = localJointNames(mechanism, group);
    const std::vector<double> values = robotValues(scene.robots[i], joints, given->second);
    if (values.size() != joints.size())
      throw InputError(given->second.place, fmt::format("'{}' has {} joints ({}), but {} values are given", group.name,
                                                        joints.size(), fmt::join(joints, ", "), values.size()));
    std::ranges::copy(values, q.begin() + group.firstJoint);
  }
  return q;
}

Posture postureFrom(const Mechanism& mechanism, const ConfigView& q) {
  Posture posture;
  for (const Group& group : mechanism.groups) {
    if (group.linkage) {
      const Nodes nodes = nodePositions(*group.linkage, q);
      posture.groups[group.name].values = std::vector<Vector3>(nodes.colwise().begin(), nodes.colwise().end());
      continue;
    }
    const double* first = q.data() + group.firstJoint;
    posture.groups[group.name].values = std::vector<double>(first, first + group.jointCount);
  }
  return posture;
}

}  // namespace loopwright
