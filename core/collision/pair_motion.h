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

 private:
  /// A joint on the way from `b` to `a`.
  struct Step {
    int link = 0;
    bool upward = false;  ///< From a child to its parent.
    double from = 0;
    double to = 0;
    double lever = 0;  ///< No point of `b` is farther from the axis, at the time of the last `poseAt`.
  };

  Rigid poseAt(double time);
  double bendOver(double duration) const;
  bool provenApart(double begin, const Rigid& first, double end, const Rigid& last, Vector3& axis);

  const LaneChain& chain_;
  const Solid* a_ = nullptr;
  const Solid* b_ = nullptr;
  std::vector<Step> steps_;
};

}  // namespace loopwright
