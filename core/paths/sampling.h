#pragma once

#include <stop_token>
#include <vector>

#include "core/paths/trajectory.h"

namespace loopwright {

/// States from the start to the goal whose positions are a valid path, and in which nothing turns by more than a
/// radian at a time. They are `1 / rate` seconds apart, with more wherever the straight way between two is not valid.
/// Throws InputError when there would be too many, and Cancelled.
std::vector<JointState> sampleTrajectory(const Trajectory& trajectory, double rate, const std::stop_token& stop = {});

}  // namespace loopwright
