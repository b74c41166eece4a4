#include "core/strategies/metric.h"

namespace loopwright {

double Metric::distance(const StateView& a, const StateView& b) const {
  double squared = (a - b).cwiseProduct(weights).squaredNorm();
  for (const int i : wrapping) {
    const double direct = a[i] - b[i], shortest = wrapAngle(direct);
    squared += weights[i] * weights[i] * (shortest * shortest - direct * direct);
  }
  return std::sqrt(std::max(squared, 0.0));
}

void Metric::difference(const StateView& from, const StateView& to, StateRef out) const {
  out = to - from;
  for (const int i : wrapping) out[i] = wrapAngle(out[i]);
}

void Metric::interpolate(const StateView& from, const StateView& to, double fraction, StateRef out) const {
  difference(from, to, out);
  out = from + fraction * out;
}

Metric jointMetric(const Mechanism& mechanism, int extraCoordinates) {
  Metric metric{Eigen::VectorXd::Zero(mechanism.jointCount() + extraCoordinates)};
  metric.weights.head(mechanism.jointCount()).setOnes();
  for (int i = 0; i < mechanism.jointCount(); ++i)
    if (mechanism.joints[i].wraps) metric.wrapping.push_back(i);
  return metric;
}

}  // namespace loopwright
