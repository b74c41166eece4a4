#pragma once

#include <optional>
#include <vector>

#include "core/model/mechanism.h"
#include "core/paths/check.h"

namespace loopwright {

/// The most that each joint may do, per second and per second squared.
struct RateLimits {
  Eigen::VectorXd speeds;
  Eigen::VectorXd accelerations;
};

/// The joints' own limits, with a default and a warning for those that have none.
RateLimits rateLimits(const Mechanism& mechanism, Warnings& warnings);

/// Waypoints with the seconds at which they are passed, which strictly increase.
struct TimedPath {
  std::vector<double> times;
  Path path;

  /// The joints move linearly between waypoints, and stand still before the first and after the last.
  Config at(double seconds) const;
};

/// The first place where finite differences pass a limit that a file states by more than 1%. Defaults are not enforced.
std::optional<PathFault> rateFault(const Mechanism& mechanism, const TimedPath& timed);

}  // namespace loopwright
