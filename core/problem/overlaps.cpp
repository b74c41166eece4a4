#include "core/problem/overlaps.h"

#include "core/collision/contacts.h"
#include "core/model/joint_space.h"
#include "core/model/projector.h"
#include "core/problem/assembly.h"

namespace loopwright {
namespace {

using Pairs = std::set<std::pair<int, int>>;

Pairs touchingLinks(const World& world, const Config& q) {
  const Mechanism& mechanism = world.mechanism;
  Pairs pairs;
  for (const Contact& contact : contactsWithin(*world.collision, forwardKinematics(mechanism, q), 0)) {
    const int group = mechanism.frames[contact.frameA].group;
    if (group >= 0 && group == mechanism.frames[contact.frameB].group && !mechanism.groups[group].linkage)
      pairs.insert(std::minmax(contact.frameA, contact.frameB));
  }
  return pairs;
}

/// The axis of the hinges between two frames, if they all have one direction.
std::optional<Vector3> commonAxis(const Mechanism& mechanism, const FramePoses& poses, int a, int b) {
  std::optional<Vector3> common;
  while (a != b) {
    int& later = a > b ? a : b;
    const Frame& frame = mechanism.frames[later];
    const Vector3 axis = poses[later].linear() * frame.axis;
    if (frame.motion == Motion::Slides) return std::nullopt;
    if (frame.motion == Motion::Turns && common && !common->cross(axis).isZero(1e-9)) return std::nullopt;
    if (frame.motion == Motion::Turns) common = axis;
    later = frame.parent;
  }
  return common;
}

/// CAD models stack the plates of a planar mechanism without a gap: they rub, but can never enter each other.
bool slideFaceToFace(const Mechanism& mechanism, const FramePoses& poses, int a, int b) {
  const std::optional<Vector3> axis = commonAxis(mechanism, poses, a, b);
  if (!axis) return false;
  Pose stackFromWorld = Pose::Identity();
  stackFromWorld.linear() = basisWithZ(*axis).transpose();
  Bounds first, second;
  for (const Body& body : mechanism.bodies)
    if (body.frame == a || body.frame == b)
      (body.frame == a ? first : second)
          .extend(bounds(body.shape, stackFromWorld * poses[body.frame] * body.frameFromShape));
  return std::min(first.max().z(), second.max().z()) - std::max(first.min().z(), second.min().z()) <= 1e-6;
}

}  // namespace

std::vector<AllowedContact> alwaysOverlapping(const World& world) {
  constexpr int kFewestDraws = 40, kMostDraws = 300;
  const Mechanism& mechanism = world.mechanism;
  Config q = restingConfig(mechanism);
  Pairs pairs = touchingLinks(world, q), everTouching = pairs;
  const auto observe = [&](const Config& at) {
    const Pairs touching = touchingLinks(world, at);
    everTouching.insert(touching.begin(), touching.end());
    std::erase_if(pairs, [&](const auto& pair) { return !touching.contains(pair); });
  };
  Projector projector(mechanism);
  Random random(1);
  for (int draw = 0; draw < (pairs.empty() ? kFewestDraws : kMostDraws); ++draw) {
    drawJoints(mechanism, random, q);
    // Links that meet where a loop closes would part if it were left open.
    if (projector.project(q)) observe(q);
  }
  // A tightly packed mechanism has so few free configurations that the draws miss them all.
  if (!pairs.empty()) observe(assembledConfig(world));
  const FramePoses poses = forwardKinematics(mechanism, q);
  for (const auto& [a, b] : everTouching)
    if (slideFaceToFace(mechanism, poses, a, b)) pairs.emplace(a, b);
  std::vector<AllowedContact> named;
  for (const auto& [a, b] : pairs) named.push_back({mechanism.frames[a].name, mechanism.frames[b].name});
  return named;
}

}  // namespace loopwright
