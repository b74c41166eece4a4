#pragma once

#include <filesystem>
#include <vector>

#include "core/paths/trajectory.h"

namespace loopwright {

/// Writes CSV, or a ROS 2 JointTrajectory in YAML, by the file's extension; whole or not at all. With `perRobot`,
/// "move.csv" stands for "move_left.csv" and so on, each under its robot's own joint names and all with the same times.
/// Returns the files. Throws InputError.
std::vector<std::filesystem::path> writeTrajectoryFiles(const std::filesystem::path& file, const Mechanism& mechanism,
                                                        const std::vector<JointState>& samples, bool perRobot);

}  // namespace loopwright
