#pragma once

#include <memory>
#include <stop_token>
#include <vector>

#include "core/problem/world.h"

namespace loopwright {

struct TimingOptions {
  double rounding = 0.05;  ///< About how far any joint may leave the path to cut a corner, in radians or metres.
};

struct JointState {
  double seconds = 0;
  Config position;
  Eigen::VectorXd velocity;
  Eigen::VectorXd acceleration;
};

/// A path with its corners rounded on the constraint, run from rest to rest as fast as the joints' speed and
/// acceleration limits allow. Immutable and cheap to copy; threads share it freely.
class Trajectory {
 public:
  /// The path must be valid. Throws InputError for options out of range, and Cancelled.
  Trajectory(std::shared_ptr<const World> world, const Path& path, const TimingOptions& options = {},
             const std::stop_token& stop = {});

  const World& world() const;
  /// Which limits are defaults, and where the motion had to slow down for want of room.
  const Warnings& warnings() const;

  /// In seconds, and above 0: a path that goes nowhere stands still for a moment.
  double duration() const { return duration_; }
  /// The same motion, evenly slowed down or sped up.
  Trajectory lasting(double seconds) const;

  Config at(double seconds) const { return stateAt(seconds).position; }
  JointState stateAt(double seconds) const;

  /// Rising times, from 0 to the duration and close together, whose configurations are a proven path.
  std::vector<double> provenTimes() const;

 private:
  struct Schedule;
  std::shared_ptr<const Schedule> schedule_;
  double duration_ = 0;
};

}  // namespace loopwright
