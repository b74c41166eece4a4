#include "core/paths/check.h"

#include <fmt/format.h>

#include "core/collision/checker.h"
#include "core/collision/model.h"
#include "core/model/closure_proof.h"
#include "core/model/joint_space.h"
#include "core/model/linkage_rules.h"
#include "core/problem/faults.h"
#include "core/problem/linkage_task.h"

namespace loopwright {
namespace {

constexpr double kEndTolerance = 0.01;
constexpr double kGoalTolerance = 1e-4;
constexpr double kLongestMotion = 1000;  // Of a joint between two waypoints; proving more would take minutes.

/// Follows the closures along one linear motion, halving it wherever their curvature leaves doubt.
class ClosureWatch {
 public:
  explicit ClosureWatch(const World& world)
      : mechanism_(world.mechanism), proof_(mechanism_, world.collision->chain()) {}

  std::optional<std::string> fault(const Config& from, const Config& to) {
    if (mechanism_.closures.empty()) return std::nullopt;
    return fault(from, gapsAt(from), to, gapsAt(to));
  }

 private:
  using Gaps = std::vector<ClosureGap>;

  Gaps gapsAt(const Config& q) {
    forwardKinematics(mechanism_, q, poses_);
    Gaps gaps;
    for (const Closure& closure : mechanism_.closures) gaps.push_back(gapOf(closure, poses_));
    return gaps;
  }

  std::optional<std::string> fault(const Config& from, const Gaps& first, const Config& to, const Gaps& last) {
    constexpr ClosureGap kNegligible{1e-10, 1e-10};
    const Gaps curvatures = proof_.curvatures(from, to);
    bool proven = true;
    for (size_t i = 0; i < first.size(); ++i) {
      const ClosureGap bulge{curvatures[i].metres / 8, curvatures[i].radians / 8};
      const ClosureGap bound{std::max(first[i].metres, last[i].metres) + bulge.metres,
                             std::max(first[i].radians, last[i].radians) + bulge.radians};
      proven = proven && (bound.within(kGapBetweenWaypoints) || bulge.within(kNegligible));
    }
    if (proven) return std::nullopt;
    const Config middle = (from + to) / 2;
    const Gaps gaps = gapsAt(middle);
    for (size_t i = 0; i < gaps.size(); ++i)
      if (!gaps[i].within(kGapBetweenWaypoints)) return describeGap(mechanism_.closures[i], gaps[i]);
    if (auto early = fault(from, first, middle, gaps)) return early;
    return fault(middle, gaps, to, last);
  }

  const Mechanism& mechanism_;
  ClosureProof proof_;
  FramePoses poses_;
};

bool isNear(const Mechanism& mechanism, const Config& wanted, Config q) {
  unwrapNear(mechanism, wanted, q);
  return ((q - wanted).array().abs() <= kEndTolerance).all();
}

bool meetsGoal(const Problem& problem, const Config& q) {
  const Mechanism& mechanism = problem.world->mechanism;
  const auto* goal = std::get_if<FrameGoal>(&problem.goal);
  if (!goal) return isNear(mechanism, std::get<Config>(problem.goal), q);
  const Pose pose = forwardKinematics(mechanism, q)[goal->frame];
  return (pose.translation() - goal->position).norm() <= kGoalTolerance &&
         (!goal->rotation || rotationVector(goal->rotation->transpose() * pose.linear()).norm() <= kGoalTolerance);
}

}  // namespace

std::optional<PathFault> motionFault(const World& world, const Path& path) {
  if (path.empty()) return PathFault{0, "there is no path"};
  CollisionChecker checker(*world.collision);
  ClosureWatch closures(world);
  LinkageRules rules(world.mechanism);
  VectorList ends(world.mechanism.jointCount());
  ends.resize(2);
  for (int i = 0; i < static_cast<int>(path.size()); ++i) {
    if (const auto fault = configFault(world, path[i]))
      return PathFault{i, fmt::format("at waypoint {}: {}", i, *fault)};
    if (i == 0) continue;
    const auto between = [&](const std::string& cause) {
      return PathFault{i - 1, fmt::format("between waypoints {} and {}: {}", i - 1, i, cause)};
    };
    if (((path[i] - path[i - 1]).array().abs() > kLongestMotion).any())
      return between(fmt::format("a joint jumps by more than {}", kLongestMotion));
    if (const auto fault = closures.fault(path[i - 1], path[i])) return between(*fault);
    if (const auto fault = rules.faultBetween(path[i - 1], path[i])) return between(*fault);
    ends[0] = path[i - 1];
    ends[1] = path[i];
    if (const auto touch = checker.firstTouch(ends)) return between(describeContact(world.mechanism, touch->contact));
  }
  return std::nullopt;
}

std::optional<PathFault> pathFault(const Problem& problem, const Path& path) {
  if (!path.empty() && !isNear(problem.world->mechanism, problem.start, path.front()))
    return PathFault{0, "the path does not begin at the start"};
  if (!path.empty() && !meetsGoal(problem, path.back()))
    return PathFault{static_cast<int>(path.size()) - 1, "the path does not end at the goal"};
  if (const LinkageLayout* layout = drawingLinkage(problem.world->mechanism); layout && !path.empty()) {
    const std::vector<std::pair<int, int>> traced = tracedStrokes(*layout, path);
    if (traced.size() < layout->drawing->strokes.size())
      return PathFault{traced.empty() ? 0 : traced.back().second,
                       fmt::format("the pen does not trace stroke {}", traced.size() + 1)};
  }
  return motionFault(*problem.world, path);
}

}  // namespace loopwright
