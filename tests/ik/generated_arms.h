#pragma once

#include <string>
#include <vector>

#include "core/base/random.h"
#include "core/model/mechanism.h"

namespace loopwright::test {

/// A random arm, whose tip is its last frame. The recipe has a letter for each joint, saying how it lies to the one
/// before: `R` turns about any axis, `M` about one that meets it, `W` about one through the last meeting point, and
/// `L` about a parallel one; `P` slides along any axis, `S` at right angles to the last turn, and `N` turns about the
/// normal of the slides before it. Every axis is then disturbed by about `error`.
Mechanism generatedArm(const std::string& recipe, Random& random, bool reversed = false, double error = 0);

/// The largest difference between the entries of two poses.
double poseError(const Pose& a, const Pose& b);

/// The largest difference between two configurations, perhaps leaving out whole turns.
double jointError(const Config& a, const Config& b, bool anyTurn = false);

}  // namespace loopwright::test
