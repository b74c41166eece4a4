#include "core/problem/problem.h"

#include <fmt/format.h>

#include "core/model/joint_space.h"
#include "core/model/linkage_rules.h"
#include "core/model/linkage_shapes.h"
#include "core/model/posture.h"
#include "core/model/projector.h"
#include "core/problem/faults.h"
#include "core/problem/linkage_task.h"

namespace loopwright {
namespace {

constexpr double kLargestCorrection = 0.01;
constexpr double kRoundingPastLimit = 1e-4;  // Such as 3.1416 for a limit of pi.

std::optional<std::string> closureFault(const Mechanism& mechanism, const FramePoses& poses) {
  const Closure* worst = nullptr;
  ClosureGap widest;
  for (const Closure& closure : mechanism.closures) {
    const ClosureGap gap = gapOf(closure, poses);
    if (gap.within(kGapAtWaypoints) || (worst && gap.metres + gap.radians <= widest.metres + widest.radians)) continue;
    worst = &closure;
    widest = gap;
  }
  return worst ? std::optional(describeGap(*worst, widest)) : std::nullopt;
}

/// The line of the robot that a joint belongs to is more use than that of the whole posture.
const Place& placeOfJoint(const Mechanism& mechanism, const Posture& posture, int joint) {
  const Group& group = mechanism.groups[mechanism.frames[mechanism.joints[joint].frame].group];
  return posture.groups.at(group.name).place;
}

Config validEnd(const World& world, const Posture& posture, const std::string& role) {
  const Mechanism& mechanism = world.mechanism;
  const auto refuse = [&](const Place& place, const std::string& cause) {
    throw InputError(place, fmt::format("{}: {}", role, cause));
  };
  const Config typed = configFrom(*world.scene, mechanism, posture);
  Config q = typed;
  clampToLimits(mechanism, q);
  for (int i = 0; i < mechanism.jointCount(); ++i)
    if (!(std::abs(q[i] - typed[i]) <= kRoundingPastLimit))
      refuse(placeOfJoint(mechanism, posture, i), describeLimit(mechanism.joints[i], typed[i]));

  if (!isClosedLinkage(mechanism, q)) Projector(mechanism).project(q, {.tolerance = 1e-10});
  const bool farOff = q.size() > 0 && (q - typed).lpNorm<Eigen::Infinity>() > kLargestCorrection;
  if (farOff || closureFault(mechanism, forwardKinematics(mechanism, q))) {
    if (const auto fault = closureFault(mechanism, forwardKinematics(mechanism, typed)))
      refuse(posture.place,
             fmt::format("{}; no change of up to {} in each joint closes it", *fault, kLargestCorrection));
    q = typed;  // Near a singularity, closed well enough as it stands.
  }
  if (const auto fault = configFault(world, q)) refuse(posture.place, *fault);
  return q;
}

const Query& queryNamed(const Scene& scene, const std::string& name) {
  if (scene.queries.empty()) throw InputError({scene.file}, "the scene has no queries, so there is no start and goal");
  std::vector<std::string> known;
  for (const Query& query : scene.queries) {
    if (name.empty() || query.name == name) return query;
    known.push_back(query.name);
  }
  throw InputError({scene.file}, fmt::format("there is no query '{}', only {}{}", name, fmt::join(known, ", "),
                                             suggestion(name, known)));
}

FrameGoal frameGoal(const Mechanism& mechanism, const FrameGoalSpec& spec) {
  const int frame = frameNamed(mechanism, spec.frame, spec.place);
  if (!mechanism.frames[frame].moves)
    throw InputError(spec.place, fmt::format("no joint moves the goal's frame '{}'", spec.frame));
  return {frame, spec.xyz, spec.rpy ? std::optional(rotationFromRpy(*spec.rpy)) : std::nullopt};
}

}  // namespace

std::optional<std::string> configFault(const World& world, const ConfigView& q) {
  const Mechanism& mechanism = world.mechanism;
  for (int i = 0; i < mechanism.jointCount(); ++i) {
    constexpr double kRoundOff = 1e-9;
    const Joint& joint = mechanism.joints[i];
    if (!std::isfinite(q[i]) || q[i] < joint.lower - kRoundOff || q[i] > joint.upper + kRoundOff)
      return describeLimit(joint, q[i]);
  }
  const FramePoses poses = forwardKinematics(mechanism, q);
  if (auto fault = closureFault(mechanism, poses)) return fault;
  if (auto fault = LinkageRules(mechanism).faultAt(q)) return fault;
  const std::vector<Contact> contacts = contactsWithin(*world.collision, poses, mechanism.clearance);
  if (contacts.empty()) return std::nullopt;
  return describeContact(mechanism, *std::ranges::min_element(contacts, {}, &Contact::distance));
}

Problem makeProblem(std::shared_ptr<const World> world, const std::string& name) {
  const Query& query = queryNamed(*world->scene, name);
  Problem problem{worldForQuery(std::move(world), query), query.name};
  problem.start = validEnd(*problem.world, query.start, fmt::format("at the start of '{}'", query.name));
  if (const auto* spec = std::get_if<FrameGoalSpec>(&query.goal))
    problem.goal = frameGoal(problem.world->mechanism, *spec);
  else if (const LinkageLayout* layout = drawingLinkage(problem.world->mechanism))
    problem.goal = FrameGoal{layout->nodeFrames[layout->drawing->pen],
                             layout->drawing->strokes.back().back() + layout->drawing->lift};
  else
    problem.goal =
        validEnd(*problem.world, std::get<Posture>(query.goal), fmt::format("at the goal of '{}'", query.name));
  return problem;
}

}  // namespace loopwright
