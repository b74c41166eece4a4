#pragma once

#include "core/formats/xml.h"
#include "core/model/robot_model.h"

namespace loopwright {

/// Adds the loops that a URDF declares: <loop>, <loop_joint>, <loop_constraint> and <drake:ball_constraint>; those of
/// a YAML file beside it with the key `closed_loop`; or, without such a file, pairs of links `closing_*_1` and `_2`.
void addDeclaredLoops(const XmlElement& robot, RobotModel& model);

}  // namespace loopwright
