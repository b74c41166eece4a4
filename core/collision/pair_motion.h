#pragma once

#include <vector>

#include "core/collision/solid.h"

namespace loopwright {

/// How one solid moves as seen from another: only the joints between the two enter. One for each thread.
class PairMotion {
 public:
  explicit PairMotion(const LaneChain& chain) : chain_(chain) {}

  /// Chooses the solids. Both must outlive the calls that follow.
  void select(const Solid& a, const Solid& b);

  /// Proves that they do not touch while the joints move linearly, given b's pose at both ends. Each point of `b` keeps
  /// near the chord between its two positions; where that does not leave room enough, the motion is halved.
  bool provenApart(const double* from, const double* to, const Rigid& aFromB, const Rigid& aFromMovedB, Vector3& axis);

  /// True only if they keep farther apart than `margin` wherever the joints between them are within their limits.
  /// Gives up where that takes many tests.
  bool neverWithin(const Mechanism& mechanism, double margin);
  /// All that the answer of `neverWithin` depends on, apart from the fits; empty when too many joints lie between.
  std::vector<double> signature(const Mechanism& mechanism, double margin);

 private:
  /// A joint on the way from `b` to `a`.
  struct Step {
    int link = 0;
    bool upward = false;  ///< From a child to its parent.
    double from = 0;
    double to = 0;
    double lever = 0;  ///< No point of `b` is farther from the axis, at the time of the last `poseAt`.
  };

  void spanLimits(const Mechanism& mechanism);
  bool cellIsApart(double margin, int& testsLeft, Vector3& axis);
  Rigid poseAt(double time);
  double bendOver(double duration) const;
  bool provenApart(double begin, const Rigid& first, double end, const Rigid& last, Vector3& axis);

  const LaneChain& chain_;
  const Solid* a_ = nullptr;
  const Solid* b_ = nullptr;
  std::vector<Step> steps_;
};

}  // namespace loopwright
