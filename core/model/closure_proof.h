#pragma once

#include <vector>

#include "core/model/closure.h"
#include "core/model/lane_chain.h"

namespace loopwright {

/// Proves that closures hold while the joints move linearly between closed waypoints. One for each thread.
///
/// A gap that vanishes at both ends is at most its value halfway plus a remainder, which the third derivative bounds.
class ClosureProof {
 public:
  /// Both parts as shares of what is allowed, for the closure that is worst off.
  struct Opening {
    double halfway = 0;
    double remainder = 0;

    bool holds() const { return halfway + remainder <= 1; }
    /// Into how many pieces to cut the motion so that each is likely to hold.
    int piecesNeeded() const;
  };

  ClosureProof(const Mechanism& mechanism, const LaneChain& chain);

  /// For each index in `segments`, the opening of the motion from that waypoint to the next.
  const std::vector<Opening>& openings(const VectorList& waypoints, const std::vector<int>& segments);
  /// The first waypoint that is not closed to `kGapAtWaypoints`, or the number of waypoints.
  int firstOpen(const VectorList& waypoints);

  /// Bounds the second derivative of each closure's gap along a linear motion in unit time.
  std::vector<ClosureGap> curvatures(const ConfigView& from, const ConfigView& to);

 private:
  struct Loop {
    ClosureType type;
    LaneChain::Anchor a, b;
    double reachA, reachB;
  };

  ClosureGap gapInLane(const Loop& loop, int lane) const;

  std::vector<Loop> loops_;
  LaneKinematics kinematics_;
  VectorList midpoints_;
  std::vector<LinkRates> rates_;
  std::vector<Opening> openings_;
};

}  // namespace loopwright
