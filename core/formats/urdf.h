#pragma once

#include "core/formats/xml.h"
#include "core/model/robot_model.h"

namespace loopwright {

class Loader;

/// The tree of links under <robot>, with their meshes. Ours rather than urdfdom's, which reports no lines, drops a
/// faulty <collision> and carries on, and cannot tell an absent limit from a limit of 0.
RobotModel readUrdf(const XmlElement& robot, Loader& loader);

/// An element's <origin>, and its <axis> at unit length.
Placement originOf(const XmlElement& element);
Vector3 axisOf(const XmlElement& joint);

/// An extension of simulators. `readUrdf` leaves such a joint fixed, and `addDeclaredLoops` frees it.
bool isBallJoint(const XmlElement& element);

}  // namespace loopwright
