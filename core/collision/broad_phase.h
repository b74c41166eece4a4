#pragma once

#include <cstdint>
#include <vector>

#include "core/collision/model.h"

namespace loopwright {

/// Finds the pairs of solids whose boxes come near each other in a batch of configurations. One for each thread.
class BroadPhase {
 public:
  struct Candidate {
    int a = 0;  ///< A moving solid, before `b`.
    int b = 0;
    unsigned lanes = 0;  ///< A bit for each configuration in which the boxes are near.
  };

  /// A solid's box in each lane, and how far round it to look.
  struct Placed {
    BoxLanes boxes;
    alignas(32) float margin[kLanes] = {};
  };

  explicit BroadPhase(const CollisionModel& model) : model_(model) {}

  /// The pairs that may be within `clearance` in one of the first `count` lanes.
  std::vector<Candidate>& atRest(const LaneKinematics& kinematics, int count, double clearance);
  /// The pairs that may touch while moving from one lane to the next: if neither lane's bit is set, they do not.
  /// `bend[i]` bounds how far a point of moving solid i strays from a straight line on the way.
  std::vector<Candidate>& inMotion(const LaneKinematics& kinematics, int count, const std::vector<double>& bend);

 private:
  void prepare();
  std::vector<Candidate>& gather(int count);

  const CollisionModel& model_;
  std::vector<Placed> placed_;
  std::vector<FloatBounds> bounds_;      // Of each solid, over all lanes.
  std::vector<std::uint64_t> partners_;  // Of each listed solid: a bit for each moving one that it may meet.
  bool listsObstacles_ = false;
  BoundsTree movingTree_;
  std::vector<Candidate> candidates_;
};

}  // namespace loopwright
