#pragma once

#include <optional>

#include "core/base/random.h"
#include "core/model/mechanism.h"

namespace loopwright {

/// The first joint that is past a limit, or is not a number.
std::optional<int> jointPastLimit(const Mechanism& mechanism, const ConfigView& q);
inline bool withinLimits(const Mechanism& mechanism, const ConfigView& q) { return !jointPastLimit(mechanism, q); }
void clampToLimits(const Mechanism& mechanism, ConfigRef q);

/// Uniform in each joint's range; the loops are not closed.
void drawJoints(const Mechanism& mechanism, Random& random, ConfigRef q);

/// Adds whole turns to the wrapping joints of `q` until each is within half a turn of `reference`.
void unwrapNear(const Mechanism& mechanism, const ConfigView& reference, ConfigRef q);

/// Zero, moved inside the limits, and closed if the loops can close: how a scene without a query is shown.
Config restingConfig(const Mechanism& mechanism);

/// The sum of the Euclidean distances between waypoints.
double pathLength(const Path& path);

}  // namespace loopwright
