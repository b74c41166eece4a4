#pragma once

#include <vector>

#include "core/model/closure.h"

namespace loopwright {

/// Closes loops by damped Newton-Raphson with a line search, changing the joints as little as it can.
/// Holds scratch memory: one for each thread. The mechanism must outlive it.
class Projector {
 public:
  struct Options {
    double tolerance = 1e-9;  ///< On the norm of the residual.
    int maxIterations = 60;
    bool keepLimits = true;  ///< A joint that reaches a limit is held there while the others close the loop.
  };

  /// `extra` closures are closed with the mechanism's own, for example to pin a frame to a pose in the world.
  explicit Projector(const Mechanism& mechanism, const std::vector<Closure>& extra = {});

  /// On failure `q` is the nearest to closed that it came.
  bool project(ConfigRef q, const Options& options);
  bool project(ConfigRef q) { return project(q, Options()); }

  /// A held joint keeps its value in later projections.
  void hold(int joint, bool held = true) { held_[joint] = held; }

 private:
  double evaluate(const ConfigView& q);
  void solveStep(const ConfigView& q, double damping, bool keepLimits);

  const Mechanism& mechanism_;
  std::vector<Closure> closures_;
  std::vector<bool> held_;
  FramePoses poses_;
  Eigen::VectorXd residual_, step_, trial_, multipliers_;
  Eigen::MatrixXd jacobian_, normal_;
};

/// A closure that pins `frame` to a position in the world and, if given, to an orientation.
Closure pinFrame(int frame, const Vector3& position, const std::optional<Matrix3>& rotation);

}  // namespace loopwright
