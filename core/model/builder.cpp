#include "core/model/builder.h"

#include <fmt/format.h>

namespace loopwright {

std::string qualifiedName(const std::string& group, const std::string& name) {
  return group.empty() ? name : group + "/" + name;
}

int addFrame(Mechanism& mechanism, Frame frame, const Place& place, bool root) {
  const int index = static_cast<int>(mechanism.frames.size());
  const Frame& parent = mechanism.frames[frame.parent];
  frame.part = root || frame.motion != Motion::None ? index : parent.part;
  frame.moves = parent.moves || frame.motion != Motion::None;
  if (!frame.helper) {
    const auto [entry, isNew] = mechanism.frameByName.emplace(frame.name, index);
    const bool linkCalledWorld = entry->second == 0 && frame.group >= 0;
    if (linkCalledWorld) entry->second = index;
    if (!isNew && !linkCalledWorld) throw InputError(place, fmt::format("the name '{}' is already taken", frame.name));
  }
  mechanism.frames.push_back(std::move(frame));
  return index;
}

int addJoint(Mechanism& mechanism, Joint joint) {
  const bool turns = mechanism.frames[joint.frame].motion == Motion::Turns;
  const bool unlimited = std::isinf(joint.lower) && std::isinf(joint.upper);
  joint.type = !turns ? JointType::Prismatic : unlimited ? JointType::Continuous : JointType::Revolute;
  joint.wraps = turns && unlimited;
  // An unlimited slide gets its range from `compile`, once the size of the scene is known.
  const double span = turns ? kTurn : 1;
  joint.drawLower = unlimited ? -span / 2 : std::isinf(joint.lower) ? joint.upper - span : joint.lower;
  joint.drawUpper = std::isinf(joint.upper) ? joint.drawLower + span : joint.upper;
  mechanism.frames[joint.frame].joint = mechanism.jointCount();
  mechanism.joints.push_back(std::move(joint));
  return mechanism.jointCount() - 1;
}

void makeNeighbours(Mechanism& mechanism, int frameA, int frameB) {
  mechanism.neighbouringParts.insert(std::minmax(mechanism.frames[frameA].part, mechanism.frames[frameB].part));
}

}  // namespace loopwright
