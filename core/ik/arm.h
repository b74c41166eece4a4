#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

/// Closed-form inverse kinematics of the open chain from the world to a frame, recognised from its axes.
/// Closures are ignored. Safe across threads, cheap to copy, and keeps no reference to the mechanism.
class Arm {
 public:
  /// The point where the axes of a spherical wrist meet.
  struct WristCentre {
    int frame = 0;
    Vector3 point = Vector3::Zero();  ///< In that frame.
    std::vector<int> joints;          ///< Those that move it, from the base on.
  };

  /// Nothing when the chain has no closed form.
  static std::optional<Arm> find(const Mechanism& mechanism, int tipFrame);

  /// Such as "spherical wrist".
  std::string geometry() const;
  /// The joints that it solves. All others keep the values that they are given.
  const std::vector<int>& solvedJoints() const;
  /// With three parallel axes, the point where the last two axes meet. Nothing for other arms, or a wrist at the base.
  const std::optional<WristCentre>& wristCentre() const;

  /// Every distinct solution. With `withinLimits`, all whole-turn copies that keep the limits; without, one for each
  /// branch, within half a turn of `reference`. A joint that a singularity leaves free keeps its reference value.
  std::vector<Config> solve(const Pose& worldFromTip, const ConfigView& reference, bool withinLimits = true) const;
  /// One branch, to 2e-8, without allocating. `q` comes with the reference. Limits are ignored.
  bool solveBranch(const Pose& worldFromTip, unsigned label, ConfigRef q) const;

  /// A number under 8 that is constant between singularities.
  unsigned labelOf(const ConfigView& q) const;
  /// How far the nearest singularity is: 0 on it, and about 1 at the farthest.
  double marginOf(const ConfigView& q) const;

 private:
  struct Model;
  std::shared_ptr<const Model> model_;
};

}  // namespace loopwright
