#include "core/problem/overlaps.h"

#include "core/collision/contacts.h"
#include "core/model/joint_space.h"
#include "core/model/projector.h"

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

}  // namespace

std::vector<AllowedContact> alwaysOverlapping(const World& world) {
  constexpr int kDraws = 300;
  const Mechanism& mechanism = world.mechanism;
  Config q = restingConfig(mechanism);
  Pairs pairs = touchingLinks(world, q);
  Projector projector(mechanism);
  Random random(1);
  for (int draw = 0; draw < kDraws && !pairs.empty(); ++draw) {
    drawJoints(mechanism, random, q);
    // Links that meet where a loop closes would part if it were left open.
    if (!projector.project(q)) continue;
    const Pairs touching = touchingLinks(world, q);
    std::erase_if(pairs, [&](const auto& pair) { return !touching.contains(pair); });
  }
  std::vector<AllowedContact> named;
  for (const auto& [a, b] : pairs) named.push_back({mechanism.frames[a].name, mechanism.frames[b].name});
  return named;
}

}  // namespace loopwright
