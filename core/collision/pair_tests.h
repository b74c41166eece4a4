#pragma once

#include "core/collision/solid.h"

namespace loopwright {

// Tests of two solids. `axis` carries a separating direction, in a's frame, from one call to the next; it may be zero.

/// Exactly whether they are no farther apart than `margin`.
bool areWithin(const Solid& a, const Solid& b, const Rigid& aFromB, double margin, Vector3& axis);

/// True only if they stay farther apart than `margin` while each point of `b` moves straight between two poses.
bool stayApart(const Solid& a, const Solid& b, const Rigid& aFromB, const Rigid& aFromMovedB, double margin,
               Vector3& axis);

/// True only if their convex outlines are farther apart than `margin`.
bool outlinesApart(const Solid& a, const Solid& b, const Rigid& aFromB, double margin, Vector3& axis);

/// Their distance by Bullet alone, or infinity if it is above `limit`.
double distanceUpTo(const Solid& a, const Solid& b, const Rigid& aFromB, double limit);

}  // namespace loopwright
