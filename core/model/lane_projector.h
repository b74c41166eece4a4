#pragma once

#include <vector>

#include "core/model/lane_chain.h"

namespace loopwright {

/// The closure equations over a LaneChain. Immutable, so threads share it.
struct LaneClosures {
  /// A joint that moves one side of a closure against the other.
  struct Term {
    int link = 0;
    double gain = 1;
    bool movesA = true;
    bool repeatsJoint = false;  ///< An earlier term of the loop has the same joint, as a mimic does.
  };
  struct Loop {
    int firstRow = 0;
    int rows = 0;
    LaneChain::Anchor a, b;
    std::vector<Term> terms;
  };
  /// The joints that a tile of three rows depends on lie in [first, last).
  struct Span {
    int first = 0;
    int last = 0;
  };

  explicit LaneClosures(const Mechanism& mechanism);
  static int padded(int rows) { return (rows + 2) / 3 * 3; }

  LaneChain chain;
  std::vector<Loop> loops;
  int rows = 0;
  std::vector<Span> tiles;
  std::vector<double> lower, upper;
};

/// Projector's method on up to `kLanes` configurations at once, without allocating. One for each thread.
class LaneProjector {
 public:
  struct Options {
    int maxIterations = 8;
    bool keepLimits = true;
    double tolerance = 5e-8;
  };

  /// Scratch memory of the kernel.
  struct Work {
    std::vector<Lanes> jacobian, normal, residual, step, movable;
  };

  explicit LaneProjector(const LaneClosures& closures);
  /// False for so many equations that Projector's blocked algebra is the quicker.
  static bool suits(const Mechanism& mechanism);

  /// Closes `configs[first]` and the `count - 1` after it in place. Bit i of the answer tells whether the i-th closed.
  unsigned project(VectorList& configs, int first, int count, const Options& options);
  /// For up to `kLanes` configurations, keeps the part of each one's direction that leaves the loops closed there and
  /// pushes no joint past a limit it is at.
  void alongLoops(const VectorList& configs, VectorList& directions);

 private:
  const LaneClosures& closures_;
  LaneKinematics kinematics_;
  Work work_;
};

}  // namespace loopwright
