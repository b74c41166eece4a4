#include "ui/editing/postures.h"

#include "core/model/joint_space.h"
#include "core/model/posture.h"
#include "core/model/projector.h"

namespace loopwright::ui {
namespace {

// Projection costs the cube of the number of equations, and these functions run between two frames.
constexpr int kMostEquations = 400;
// Planning closes an end that is typed with few decimals, so such an end is left as it was written.
constexpr double kRoundingChange = 5e-3;

std::optional<Config> readPosture(const Scene& scene, const Mechanism& mechanism, const Posture& posture) {
  try {
    return configFrom(scene, mechanism, posture);
  } catch (const InputError&) {
    return std::nullopt;  // Planning reports it, with its place.
  }
}

bool close(const Mechanism& mechanism, Config& q) {
  return equationCount(mechanism.closures) <= kMostEquations && Projector(mechanism).project(q);
}

void mendPosture(const Scene& scene, const Mechanism& mechanism, Posture& posture) {
  const auto lacks = [&](const Group& group) { return group.jointCount > 0 && !posture.groups.contains(group.name); };
  if (std::ranges::any_of(mechanism.groups, lacks))
    posture.groups.merge(postureFrom(mechanism, restingConfig(mechanism)).groups);
  const std::optional<Config> written = readPosture(scene, mechanism, posture);
  if (!written || widestGap(mechanism, forwardKinematics(mechanism, *written)).within(kGapAtWaypoints)) return;
  Config closed = *written;
  if (close(mechanism, closed) && (closed - *written).lpNorm<Eigen::Infinity>() > kRoundingChange)
    posture = postureFrom(mechanism, closed);
}

}  // namespace

Config closedNear(const Mechanism& mechanism, const Config& q) {
  Config closed = q;
  if (close(mechanism, closed)) return closed;
  closed = q;
  clampToLimits(mechanism, closed);
  return closed;
}

std::optional<Config> endConfig(const Scene& scene, const Mechanism& mechanism, const Query* query, End which) {
  if (!query) return std::nullopt;
  const Posture* posture = which == End::Start ? &query->start : std::get_if<Posture>(&query->goal);
  return posture ? readPosture(scene, mechanism, *posture) : std::nullopt;
}

void writeEnd(Scene& scene, const Mechanism& mechanism, int query, End which, const Config& q) {
  const Posture posture = postureFrom(mechanism, q);
  if (scene.queries.empty())
    scene.queries.push_back({"default", posture, posture});
  else if (which == End::Start)
    scene.queries[query].start = posture;
  else
    scene.queries[query].goal = posture;
}

Config openingConfig(const Scene& scene, const Mechanism& mechanism) {
  const std::optional<Config> start =
      endConfig(scene, mechanism, scene.queries.empty() ? nullptr : &scene.queries.front(), End::Start);
  return start ? closedNear(mechanism, *start) : restingConfig(mechanism);
}

Config carriedConfig(const Mechanism& from, const Config& q, const Mechanism& to) {
  if (from.jointCount() == to.jointCount()) return closedNear(to, q);
  std::unordered_map<std::string, double> known;
  for (int i = 0; i < from.jointCount(); ++i) known[from.joints[i].name] = q[i];
  const bool allKnown = std::ranges::all_of(to.joints, [&](const Joint& joint) { return known.contains(joint.name); });
  Config carried = allKnown ? Config(to.jointCount()) : restingConfig(to);
  for (int i = 0; i < to.jointCount(); ++i)
    if (const auto value = known.find(to.joints[i].name); value != known.end()) carried[i] = value->second;
  return closedNear(to, carried);
}

void mendQueries(Scene& scene) {
  if (scene.queries.empty()) return;
  const Mechanism mechanism = compile(scene);
  for (Query& query : scene.queries) {
    mendPosture(scene, mechanism, query.start);
    if (auto* goal = std::get_if<Posture>(&query.goal)) mendPosture(scene, mechanism, *goal);
  }
}

}  // namespace loopwright::ui
