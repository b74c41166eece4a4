#pragma once

#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

/// The world pose of every frame, indexed like `Mechanism::frames`.
using FramePoses = std::vector<Pose>;

void forwardKinematics(const Mechanism& mechanism, const ConfigView& q, FramePoses& worldFromFrame);
FramePoses forwardKinematics(const Mechanism& mechanism, const ConfigView& q);

/// Six rows: the velocity of a world `point` that moves with `frame`, then the frame's angular velocity, in the world.
Eigen::MatrixXd frameJacobian(const Mechanism& mechanism, const FramePoses& poses, int frame, const Vector3& point);

/// The frame whose trace best shows a motion: a held object, else where a loop closes, else the farthest tool.
int tracedFrame(const Mechanism& mechanism);

}  // namespace loopwright
