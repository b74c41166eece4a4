#pragma once

#include <stop_token>

#include "core/paths/curve.h"
#include "core/problem/world.h"

namespace loopwright {

/// A smooth curve on the constraint that follows a valid path to about `tolerance` in each joint. Its grid points
/// are a valid path too. It comes to rest at a corner that leaves no room, and is empty for a path that goes nowhere.
/// Throws Cancelled.
Curve roundCorners(const World& world, const Path& path, double tolerance, const std::stop_token& stop);

}  // namespace loopwright
