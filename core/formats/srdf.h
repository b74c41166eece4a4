#pragma once

#include "core/formats/xml.h"
#include "core/model/robot_model.h"

namespace loopwright {

/// Adds an SRDF's disabled pairs and named states. What names a link or joint that the model lacks is a warning.
void applySrdf(const XmlElement& srdf, RobotModel& model);

}  // namespace loopwright
