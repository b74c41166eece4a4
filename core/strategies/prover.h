#pragma once

#include "core/model/closure_proof.h"
#include "core/model/linkage_rules.h"
#include "core/strategies/strategy.h"

namespace loopwright {

/// Turns a strategy's trail into waypoints whose whole linear motion is valid, or finds that it cannot be.
/// One for each thread.
class Prover {
 public:
  Prover(const CollisionModel& model, Strategy& strategy, CollisionChecker& checker, const Deadline& deadline);

  /// `route` holds states a step or so apart, both ends included. On success `waypoints` holds those and as many more
  /// as the closures need, with no jump in a continuous joint.
  bool prove(const VectorList& route, VectorList& waypoints);

 private:
  bool refine(VectorList& waypoints);
  bool doubtBrokenRules(const VectorList& waypoints);
  void unwrap(VectorList& states, int first) const;

  const Mechanism& mechanism_;
  Strategy& strategy_;
  CollisionChecker& checker_;
  const Deadline& deadline_;
  ClosureProof closures_;
  LinkageRules rules_;
  std::vector<ClosureProof::Opening> openings_;
  VectorList finer_, inner_;
  std::vector<Strategy::Division> divisions_;
  std::vector<int> doubtful_, stillDoubtful_;
};

}  // namespace loopwright
