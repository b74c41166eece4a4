#pragma once

#include <string>

#include "core/collision/checker.h"
#include "core/graph/kinematic_graph.h"
#include "core/graph/positioning.h"
#include "core/problem/problem.h"

namespace loopwright::kg {

/// "(0.9, 0, 0.125)", to the millimetre or so.
std::string pointText(const Vector3& point);

/// Explains a frame's goal that no valid configuration was found for, with the nearest point that the frame does reach.
/// Keeps references to its arguments.
class ReachReport {
 public:
  ReachReport(const KinematicGraph& graph, const Positioning& positioning, const Problem& problem, Random& random);

  /// Whether the goal's position is too far, or too near, even without obstacles.
  bool outOfReach() const;
  std::string reason(CollisionChecker& checker) const;

 private:
  Vector3 placeOf(const ConfigView& q) const;
  double gapOf(const ConfigView& q) const { return (placeOf(q) - goal_.position).norm(); }
  Config approach(Config q) const;
  Config nearestFree(CollisionChecker& checker) const;

  const KinematicGraph& graph_;
  const Positioning& positioning_;
  const Problem& problem_;
  const FrameGoal& goal_;
  std::vector<int> byDistance_;  // Vertices, the nearest to the goal first.
  Config nearest_;
};

}  // namespace loopwright::kg
