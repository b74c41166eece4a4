#include "core/formats/urdf_couplings.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/formats/words.h"

namespace loopwright {
namespace {

using JointsByChild = std::map<std::string, RobotJoint*>;

/// The nearest joint above the link that is not fixed, or null.
RobotJoint* jointMoving(const std::string& link, const JointsByChild& above) {
  auto joint = above.find(link);
  while (joint != above.end() && joint->second->type == JointType::Fixed) joint = above.find(joint->second->parent);
  return joint == above.end() ? nullptr : joint->second;
}

std::string linkOf(const XmlElement& end, const JointsByChild& above, const RobotModel& model) {
  std::string link = end.text(end.attribute("link") ? "link" : "name");
  if (link != model.root && !above.contains(link))
    end.fail(fmt::format("the coupling names an unknown link {}", inQuotes(link)));
  return link;
}

bool hasOneFreedom(const RobotJoint* joint) {
  return joint && !joint->mimic && joint->type != JointType::Planar && joint->type != JointType::Floating;
}

/// A follower has no limits of its own, so they pass to its leader.
void gear(RobotJoint& leader, RobotJoint& follower, double ratio) {
  follower.mimic = Mimic{leader.name, ratio};
  leader.lower = std::max(leader.lower, std::min(follower.lower / ratio, follower.upper / ratio));
  leader.upper = std::min(leader.upper, std::max(follower.lower / ratio, follower.upper / ratio));
  if (leader.type == JointType::Continuous) leader.type = JointType::Revolute;
  const double speed = follower.maxSpeed / std::abs(ratio);
  if (speed > 0 && (leader.maxSpeed == 0 || speed < leader.maxSpeed)) leader.maxSpeed = speed;
}

}  // namespace

// The joints on the successor's side of the nearest common link add up to `ratio` times those on the predecessor's.
void addCouplings(const XmlElement& robot, RobotModel& model) {
  JointsByChild above;
  for (RobotJoint& joint : model.joints) above[joint.child] = &joint;
  size_t count = 0;
  for (const XmlElement& coupling : robot.children) {
    if (coupling.name != "coupling") continue;
    if (++count > model.joints.size()) coupling.fail("there are more couplings than joints");
    RobotJoint* leader = jointMoving(linkOf(coupling.requiredChild("predecessor"), above, model), above);
    RobotJoint* follower = jointMoving(linkOf(coupling.requiredChild("successor"), above, model), above);
    const double ratio = coupling.child("ratio") ? coupling.child("ratio")->number("value") : 0;
    if (hasOneFreedom(leader) && hasOneFreedom(follower) && leader != follower && std::isnormal(ratio) &&
        jointMoving(leader->parent, above) == jointMoving(follower->parent, above))
      gear(*leader, *follower, ratio);
    else
      model.warnings.push_back(located(coupling.place(),
                                       "this <coupling> is ignored, so its joints move freely: only a <ratio> between "
                                       "two joints on one rigid part is kept"));
  }
}

}  // namespace loopwright
