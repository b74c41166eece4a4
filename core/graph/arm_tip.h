#pragma once

#include <vector>

#include "core/model/mechanism.h"

namespace loopwright::kg {

/// Where a robot's arm ends, a gripper's fingers left out.
struct ArmTip {
  std::vector<int> jointFrames;  ///< Those of the arm's independent joints, from the base on.
  int frame = 0;
  Vector3 point = Vector3::Zero();  ///< In that frame.
};

/// The robot must have a joint.
ArmTip findTip(const Mechanism& mechanism, const Group& robot);

}  // namespace loopwright::kg
