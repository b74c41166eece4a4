#pragma once

#include <string>

#include "core/base/random.h"
#include "core/problem/problem.h"
#include "tests/collision/fcl_judge.h"

namespace loopwright::test {

/// A problem as the baselines see it: plain Newton-Raphson, and FCL for contact. Neither proves its edges.
class PlainProblem {
 public:
  explicit PlainProblem(const Problem& problem)
      : mechanism(problem.world->mechanism),
        start(problem.start),
        goal(std::get<Config>(problem.goal)),
        judge_(mechanism) {}

  /// Within the limits and one turn; not closed.
  Config draw(Random& random) const;
  bool close(Config& q, double tolerance) const;
  bool isValid(const Config& q) const;

  const Mechanism& mechanism;
  Config start, goal;

 private:
  FclJudge judge_;
};

struct BaselineRun {
  double seconds = 0;
  Path path;  ///< Empty when unsolved.
};

/// A textbook constrained Bi-RRT: steps of 0.05 rad, each projected and tested.
BaselineRun runTextbook(const PlainProblem& problem, double range, double timeout, Random& random);

enum class OmplSpace { Projected, Atlas };
/// OMPL's RRTConnect on one of its constrained state spaces.
BaselineRun runOmpl(const PlainProblem& problem, OmplSpace kind, double timeout, Random& random);

}  // namespace loopwright::test
