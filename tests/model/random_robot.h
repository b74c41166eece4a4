#pragma once

#include "core/base/random.h"
#include "core/model/scene.h"

namespace loopwright::test {

Vector3 randomVector(Random& random, double size);
Placement randomPlacement(Random& random, double size);

/// A chain of links "link0" to "linkN" on joints "joint1" to "jointN" of these types, with skew axes.
RobotModel randomChain(Random& random, const std::vector<JointType>& types);
SceneRobot robotOf(const std::string& name, RobotModel model, const Placement& pose = {});

}  // namespace loopwright::test
