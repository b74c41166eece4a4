#pragma once

#include <optional>
#include <vector>

#include "core/model/mechanism.h"

namespace loopwright::ui {

class MainWindow;

// Ways to change a pose that keep every loop closed and every joint within its limits. Each goes as far as it can.

/// Turns one joint toward `value`, moving the others as little as the loops need.
Config withJointAt(const Mechanism& mechanism, const Config& q, int joint, double value);

/// Draws a point of a frame toward a place in the world.
struct Pull {
  int frame = 0;
  Vector3 pointInFrame = Vector3::Zero();
  Vector3 position = Vector3::Zero();
  Matrix3 rotation = Matrix3::Identity();  ///< That the frame should have.
  double metresPerRadian = 0;              ///< How much the rotation matters beside the position.
};
Config pulled(const Mechanism& mechanism, const Config& q, const Pull& pull);

/// For an open chain: the other closed-form poses of the arm that `frame` belongs to, or of the traced frame's if it is
/// negative, which keep its tool in place. Taking the first again and again visits them all.
std::vector<Config> otherArmPoses(const Mechanism& mechanism, const Config& q, int frame);

/// Shows a pose that the user made. While the path follows drags, it becomes the goal.
void showPose(MainWindow& window, const Config& q, int gesture = 0);

}  // namespace loopwright::ui
