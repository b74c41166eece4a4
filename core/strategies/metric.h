#pragma once

#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

/// A configuration followed by whatever else a strategy keeps with it, such as branch labels.
using State = Eigen::VectorXd;
using StateView = ConfigView;
using StateRef = ConfigRef;

/// Weighted Euclidean distance between states. Coordinates that wrap take the short way round.
struct Metric {
  Eigen::VectorXd weights;    ///< One for each coordinate of a state; 0 leaves it out.
  std::vector<int> wrapping;  ///< The coordinates that are angles without limits.

  int size() const { return static_cast<int>(weights.size()); }
  double distance(const StateView& a, const StateView& b) const;
  /// `to - from`, the short way round, not weighted.
  void difference(const StateView& from, const StateView& to, StateRef out) const;
  /// The point at `fraction` of the straight line, continuous with `from`. `out` may not be `from`.
  void interpolate(const StateView& from, const StateView& to, double fraction, StateRef out) const;
};

/// Weight 1 on every joint, and 0 on `extraCoordinates` after them.
Metric jointMetric(const Mechanism& mechanism, int extraCoordinates = 0);

}  // namespace loopwright
