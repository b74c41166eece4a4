#pragma once

#include <string_view>

namespace loopwright {

enum class JointType { Fixed, Revolute, Continuous, Prismatic, Planar, Floating };

/// What two frames must share: their whole pose, their origin and z axis, or only their origin.
enum class ClosureType { Fixed, Revolute, Spherical };

/// The words that files use.
std::string_view nameOf(JointType type);
std::string_view nameOf(ClosureType type);

/// How many scalar equations a closure adds: 6, 5 or 3.
int equationCount(ClosureType type);

}  // namespace loopwright
