#pragma once

#include "core/formats/xml.h"
#include "core/model/robot_model.h"

namespace loopwright {

/// Makes a follower of one joint in each URDF+ <coupling> that gears two, and warns of the others. Throws InputError.
void addCouplings(const XmlElement& robot, RobotModel& model);

}  // namespace loopwright
