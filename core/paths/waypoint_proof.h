#pragma once

#include <vector>

#include "core/collision/checker.h"
#include "core/model/closure_proof.h"
#include "core/model/linkage_rules.h"
#include "core/problem/world.h"

namespace loopwright {

/// Proves waypoints and the linear motions between them just as they are, adding none. One for each thread.
class WaypointProof {
 public:
  /// The world must outlive it.
  explicit WaypointProof(const World& world);

  /// Whether the waypoints are close enough together for the closures to hold between them.
  bool denseEnough(const VectorList& waypoints);
  /// Whether they are a valid path.
  bool holds(const VectorList& waypoints);
  bool holds(const ConfigView& from, const ConfigView& to);

  bool draws() const { return pen_ >= 0; }
  /// Whether, at each of the points, a drawing's pen is on the line that it takes through the waypoints.
  bool penFollows(const VectorList& points, std::span<const Config> waypoints) const;

 private:
  const Mechanism& mechanism_;
  CollisionChecker checker_;
  ClosureProof closures_;
  LinkageRules rules_;
  int pen_ = -1;
  std::vector<int> segments_;
  VectorList ends_;
};

}  // namespace loopwright
