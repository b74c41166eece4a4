#include "core/graph/reach.h"

#include <fmt/format.h>

#include <numeric>

#include "core/model/joint_space.h"
#include "core/model/kinematics.h"

namespace loopwright::kg {
namespace {

constexpr double kReached = 1e-5;  // Metres.
constexpr int kSeeds = 24, kSweeps = 300;

}  // namespace

std::string pointText(const Vector3& point) {
  constexpr double kDigits = 1e4;
  const Vector3 rounded = (point * kDigits).array().round() / kDigits + 0.0;  // Adding zero takes the sign off -0.
  return fmt::format("({}, {}, {})", rounded.x(), rounded.y(), rounded.z());
}

ReachReport::ReachReport(const KinematicGraph& graph, const Positioning& positioning, const Problem& problem,
                         Random& random)
    : graph_(graph),
      positioning_(positioning),
      problem_(problem),
      goal_(std::get<FrameGoal>(problem.goal)),
      byDistance_(graph.vertices.size()),
      nearest_(problem.start) {
  const Vector3 inBase = positioning.worldFromBase.inverse() * goal_.position;
  std::iota(byDistance_.begin(), byDistance_.end(), 0);
  std::ranges::stable_sort(byDistance_, {}, [&](int vertex) {
    return (graph.vertices[vertex].position.cast<double>() - inBase).squaredNorm();
  });
  Config q = problem.start;
  for (int seed = 0; seed < kSeeds && outOfReach(); ++seed) {
    positioning.place(graph.centreOf(byDistance_[seed % graph.vertexCount()]), q);
    q = approach(q);
    if (gapOf(q) < gapOf(nearest_)) nearest_ = q;
    drawJoints(problem.world->mechanism, random, q);
  }
}

bool ReachReport::outOfReach() const { return gapOf(nearest_) > kReached; }

Vector3 ReachReport::placeOf(const ConfigView& q) const {
  return forwardKinematics(problem_.world->mechanism, q)[goal_.frame].translation();
}

/// One joint at a time moves to where the frame is nearest to the goal. Unlike Newton's method, that holds at the rim
/// of the workspace, where the Jacobian is singular.
Config ReachReport::approach(Config q) const {
  const Mechanism& mechanism = problem_.world->mechanism;
  FramePoses poses;
  double gap = HUGE_VAL;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    const double before = std::exchange(gap, gapOf(q));
    if (gap < kReached || before - gap < 1e-12) break;
    for (int index = goal_.frame; index > 0; index = mechanism.frames[index].parent) {
      const Frame& frame = mechanism.frames[index];
      if (frame.joint < 0 || mechanism.joints[frame.joint].frame != index) continue;
      forwardKinematics(mechanism, q, poses);
      const Pose jointFromWorld = poses[index].inverse();
      const Vector3 at = jointFromWorld * poses[goal_.frame].translation(), to = jointFromWorld * goal_.position;
      const Vector3 sideways = frame.axis.cross(at);
      q[frame.joint] += frame.motion == Motion::Slides
                            ? frame.axis.dot(to - at)
                            : std::atan2(sideways.dot(to), sideways.dot(frame.axis.cross(to)));
      clampToLimits(mechanism, q);
    }
  }
  return q;
}

/// Of the nearest free vertices, the one that puts the frame nearest to the goal.
Config ReachReport::nearestFree(CollisionChecker& checker) const {
  constexpr int kCompared = 2000;
  Config best = problem_.start, q = nearest_;
  double bestGap = gapOf(best);
  int compared = 0;
  for (auto vertex = byDistance_.begin(); vertex != byDistance_.end() && compared < kCompared; ++vertex) {
    positioning_.place(graph_.centreOf(*vertex), q);
    if (!checker.isFree(q)) continue;
    ++compared;
    if (gapOf(q) >= bestGap) continue;
    best = q;
    bestGap = gapOf(q);
  }
  return best;
}

std::string ReachReport::reason(CollisionChecker& checker) const {
  const std::string& name = problem_.world->mechanism.frames[goal_.frame].name;
  const auto nearestText = [&](const Config& q) {
    return fmt::format("{}, {:.3g} m away", pointText(placeOf(q)), gapOf(q));
  };
  const std::string goal = pointText(goal_.position);
  if (outOfReach())
    return fmt::format("the goal {} is out of the reach of '{}'; the nearest reachable point is {}", goal, name,
                       nearestText(nearest_));
  if (checker.isFree(nearest_))
    return fmt::format(
        "no free configuration gives '{}' the goal's orientation; the nearest reachable point is the "
        "goal's own, {}, in another orientation",
        name, goal);
  return fmt::format(
      "no free configuration was found that puts '{}' at the goal {}; the nearest reachable point found is {}", name,
      goal, nearestText(nearestFree(checker)));
}

}  // namespace loopwright::kg
