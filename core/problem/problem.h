#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "core/problem/world.h"

namespace loopwright {

/// Any valid configuration that puts the frame here.
struct FrameGoal {
  int frame = 0;
  Vector3 position = Vector3::Zero();
  std::optional<Matrix3> rotation;
};

/// One query in one world. Its configurations are closed, within limits and free.
struct Problem {
  std::shared_ptr<const World> world;
  std::string query;
  Config start;
  std::variant<Config, FrameGoal> goal;
};

/// The named query of the world's scene, or its first. Ends typed with few decimals are closed by the least change.
/// Throws InputError, with the place and the cause, for an end that collides, passes a limit or is far from closed.
Problem makeProblem(std::shared_ptr<const World> world, const std::string& query = {});

/// Why `q` is no valid waypoint (the joint, the closure and its gap, or the two bodies); nothing if it is one.
std::optional<std::string> configFault(const World& world, const ConfigView& q);

}  // namespace loopwright
