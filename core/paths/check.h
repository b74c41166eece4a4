#pragma once

#include <optional>
#include <string>

#include "core/problem/problem.h"

namespace loopwright {

struct PathFault {
  int waypoint = 0;  ///< The waypoint at fault, or the one that the faulty motion leaves from.
  std::string message;
};

/// Proves a path valid along its whole motion, or finds a fault.
std::optional<PathFault> motionFault(const World& world, const Path& path);

/// As `motionFault`, and the path must lead from the problem's start to its goal.
std::optional<PathFault> pathFault(const Problem& problem, const Path& path);

}  // namespace loopwright
