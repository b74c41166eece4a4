#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/arm_chain.h"
#include "core/model/mechanism.h"

namespace loopwright::kg {

/// The joints of a mechanism's first robot that place its wrist centre, or another point.
struct Positioning {
  ArmChain chain;
  Pose worldFromBase = Pose::Identity();
  std::vector<int> joints;      ///< The mechanism's index of each joint of the chain.
  std::vector<int> heldJoints;  ///< They move the point too, and are at rest in the graph.
  int frame = 0;
  Vector3 pointInFrame = Vector3::Zero();
  std::string pointName;  ///< "the wrist centre", or a frame's name in quotes.

  ArmConfig armOf(const ConfigView& q) const;
  /// Sets the positioning joints of `q` and leaves the others.
  void place(const ArmConfig& arm, ConfigRef q) const;
};

/// Follows the origin of the frame with that name or, given none, the wrist centre; an arm without a wrist is followed
/// at its tip. Throws InputError for an unknown frame, or one that the first robot does not move.
Positioning findPositioning(const Mechanism& mechanism, const std::string& frameName, const Place& place = {});

/// What the user should know about the choice of joints.
Warnings notesOn(const Positioning& positioning, const Mechanism& mechanism);

}  // namespace loopwright::kg
