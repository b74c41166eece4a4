#pragma once

#include <optional>
#include <string>

#include "core/base/random.h"
#include "core/model/linkage_layout.h"
#include "core/strategies/metric.h"

namespace loopwright {

/// The joints that carry a floating mechanism as a rigid body. A pose is their values; for a linkage in space, whose
/// first bar has no roll, it has one more entry that rolls the whole shape about that bar. One for each thread.
class FloatingBase {
 public:
  static std::optional<std::string> whyNot(const Mechanism& mechanism);

  /// `example` tells how large the mechanism is. The mechanism must outlive it.
  FloatingBase(const Mechanism& mechanism, const ConfigView& example);

  /// About how far the mechanism's rim moves between two poses, in units of its radius.
  const Metric& metric() const { return metric_; }
  /// Where the first stage keeps its shapes: the same whatever the obstacles are.
  Eigen::VectorXd home() const;
  Eigen::VectorXd draw(Random& random) const;
  Eigen::VectorXd poseOf(const ConfigView& q) const;
  /// Carries the shape in `q` to a pose.
  void place(const Eigen::VectorXd& pose, ConfigRef q);

 private:
  const Mechanism& mechanism_;
  int jointCount_;
  Metric metric_;
  std::optional<LinkageKinematics> rolling_;
  Nodes nodes_;
};

}  // namespace loopwright
