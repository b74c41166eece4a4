#pragma once

#include "core/model/mechanism.h"

namespace loopwright {

struct SceneRobot;

// The steps that `compile` takes.

/// Fills in `part` and `moves`, and makes a frame that is no helper known by its name. A frame that moves starts a new
/// rigid part, and so does a `root`. Throws InputError when the name is taken.
int addFrame(Mechanism& mechanism, Frame frame, const Place& place, bool root = false);

/// Adds a joint that moves `joint.frame`, working out `wraps` and the range to draw from.
int addJoint(Mechanism& mechanism, Joint joint);

/// Exempts the rigid parts of two frames from contact tests.
void makeNeighbours(Mechanism& mechanism, int frameA, int frameB);

/// Adds a robot's frames, joints and bodies as a new group.
void addRobot(Mechanism& mechanism, const SceneRobot& robot);

/// "group/name", or the bare name in a robot file that was opened on its own.
std::string qualifiedName(const std::string& group, const std::string& name);

}  // namespace loopwright
