#include <fmt/format.h>

#include "core/model/builder.h"
#include "core/model/kinematics.h"
#include "core/model/linkage_compile.h"
#include "core/model/scene.h"

namespace loopwright {
namespace {

void addObject(Mechanism& mechanism, const SceneObject& object) {
  const int parent = object.attachedTo.empty() ? 0 : frameNamed(mechanism, object.attachedTo, object.place);
  const int frame = addFrame(mechanism, {object.name, parent, object.pose.pose()}, object.place);
  mechanism.bodies.push_back({frame, Pose::Identity(), object.shape, object.color});
  mechanism.visuals.push_back(mechanism.bodies.back());
}

void addClosure(Mechanism& mechanism, const ClosureSpec& spec, const std::string& group) {
  const int a = frameNamed(mechanism, qualifiedName(group, spec.a.frame), spec.place);
  const int b = frameNamed(mechanism, qualifiedName(group, spec.b.frame), spec.place);
  const std::string name = spec.name.empty() ? fmt::format("closure {}", mechanism.closures.size() + 1) : spec.name;
  mechanism.closures.push_back(
      {qualifiedName(group, name), spec.type, a, b, spec.a.offset.pose(), spec.b.offset.pose(), spec.place});
  // Part 0 holds every obstacle, so a closure to the world exempts nothing.
  if (mechanism.frames[a].part != 0 && mechanism.frames[b].part != 0) makeNeighbours(mechanism, a, b);
}

void allowContact(Mechanism& mechanism, const AllowedContact& pair, const std::string& group) {
  const int a = frameNamed(mechanism, qualifiedName(group, pair.first), pair.place);
  const int b = frameNamed(mechanism, qualifiedName(group, pair.second), pair.place);
  for (const int first : framesOfBody(mechanism, a))
    for (const int second : framesOfBody(mechanism, b)) mechanism.allowedFrames.insert(std::minmax(first, second));
}

/// Lets each unlimited slide carry its load past every obstacle.
void sizeUnlimitedSlides(Mechanism& mechanism) {
  const auto unlimited = [](const Joint& joint) {
    return joint.type == JointType::Prismatic && std::isinf(joint.lower) && std::isinf(joint.upper);
  };
  if (std::ranges::none_of(mechanism.joints, unlimited)) return;
  const FramePoses poses = forwardKinematics(mechanism, Config::Zero(mechanism.jointCount()));
  Bounds everything(Vector3::Zero());
  for (const Body& body : mechanism.bodies)
    everything.extend(bounds(body.shape, poses[body.frame] * body.frameFromShape));
  const double room = std::max(0.5, everything.diagonal().norm() / 8);
  for (Joint& joint : mechanism.joints) {
    if (!unlimited(joint)) continue;
    const Vector3 axis = poses[joint.frame].linear() * mechanism.frames[joint.frame].axis;
    const double middle = axis.dot(everything.center() - poses[joint.frame].translation());
    const double half = axis.cwiseAbs().dot(everything.sizes()) / 2 + room;
    joint.drawLower = middle - half;
    joint.drawUpper = middle + half;
  }
}

void checkGroupNames(const Scene& scene) {
  std::set<std::string> taken;
  const auto claim = [&](const std::string& name, const Place& place) {
    if (!taken.insert(name).second) throw InputError(place, fmt::format("the name '{}' is already taken", name));
  };
  for (const SceneRobot& robot : scene.robots) claim(robot.name, robot.place);
  for (const LinkageSpec& linkage : scene.linkages) claim(linkage.name, linkage.place);
}

}  // namespace

Mechanism compile(const Scene& scene) {
  checkGroupNames(scene);
  Mechanism mechanism;
  mechanism.clearance = scene.clearance;
  mechanism.frames.push_back({"world"});
  mechanism.frameByName["world"] = 0;
  for (const SceneRobot& robot : scene.robots) addRobot(mechanism, robot);
  for (const LinkageSpec& linkage : scene.linkages) addLinkage(mechanism, linkage);
  for (const SceneObject& object : scene.objects) addObject(mechanism, object);
  for (const SceneRobot& robot : scene.robots) {
    for (const ClosureSpec& loop : robot.model->loops) addClosure(mechanism, loop, robot.name);
    for (const AllowedContact& pair : robot.model->allowedContacts) allowContact(mechanism, pair, robot.name);
  }
  for (const ClosureSpec& closure : scene.closures) addClosure(mechanism, closure, {});
  for (const AllowedContact& pair : scene.allowedContacts) allowContact(mechanism, pair, {});
  sizeUnlimitedSlides(mechanism);
  sizeFloatingLinkages(mechanism, scene);
  return mechanism;
}

}  // namespace loopwright
