#pragma once

#include <functional>
#include <stop_token>
#include <vector>

#include "core/model/closure.h"
#include "core/problem/world.h"
#include "core/study/table.h"

namespace loopwright {

/// What is measured at one moment of a motion.
struct Moment {
  double seconds = 0;
  Config config;
  double clearance = 0;  ///< Between the nearest tested bodies; infinite when none are tested.
  ClosureGap gap;
  /// Yoshikawa's measure for the traced frame, over the joint motions that keep the loops closed: the product of as
  /// many singular values as the frame has freedoms anywhere on the motion. NaN for a very large mechanism.
  double manipulability = 0;
};

/// At `count` even times, at least two, from 0 to `duration`. Throws Cancelled.
std::vector<Moment> profileMotion(const World& world, const std::function<Config(double seconds)>& configAt,
                                  double duration, int count, const std::stop_token& stop = {});

/// One row for each moment, in metres and radians.
Table profileTable(const Mechanism& mechanism, const std::vector<Moment>& moments);

}  // namespace loopwright
