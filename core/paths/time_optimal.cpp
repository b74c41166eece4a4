#include "core/paths/time_optimal.h"

#include <algorithm>

namespace loopwright {
namespace {

/// What the limits allow in one cell. They are linear in x and y, the squared paces at its beginning and its end.
class CellBounds {
 public:
  CellBounds(const CurvePiece& piece, int cell, const RateLimits& limits) {
    const auto first = piece.tangents[cell], second = piece.tangents[cell + 1];
    const double perLength = 1 / (2 * piece.cellLength());  // The parameter accelerates by (y - x) times this.
    for (int j = 0; j < first.size(); ++j) {
      const double halfway = std::abs(first[j] + second[j]) / 2;
      mostX_ = std::min(mostX_, std::pow(limits.speeds[j] / std::max(std::abs(first[j]), halfway), 2));
      mostY_ = std::min(mostY_, std::pow(limits.speeds[j] / std::max(std::abs(second[j]), halfway), 2));
      const double most = limits.accelerations[j];
      add(piece.curvatures[cell][j] - first[j] * perLength, first[j] * perLength, most);
      add(-second[j] * perLength, piece.curvatures[cell + 1][j] + second[j] * perLength, most);
    }
  }

  /// The largest x from which some y of at most `ceiling` can be reached.
  double mostBefore(double ceiling) const {
    constexpr int kMostSteps = 100;
    double x = mostX_;
    // Newton's method on a concave, piecewise linear gap: it comes down onto the root and never passes it.
    for (int step = 0; step < kMostSteps; ++step) {
      Band upper{0, std::min(ceiling, mostY_)}, lower{0, 0};
      for (const Band& band : bands_) {
        if (band.top(x) < upper.top(x)) upper = band;
        if (band.bottom(x) > lower.bottom(x)) lower = band;
      }
      if (lower.bottom(x) <= upper.top(x)) break;
      const double crossing = (upper.halfWidth + lower.halfWidth) / (lower.slope - upper.slope);
      if (!(crossing < x)) break;
      x = crossing;
    }
    return x;
  }

  double mostAfter(double x, double ceiling) const {
    double y = std::min(ceiling, mostY_);
    for (const Band& band : bands_) y = std::min(y, band.top(x));
    return y;
  }

 private:
  /// y lies within `halfWidth` of `slope * x`.
  struct Band {
    double slope = 0;
    double halfWidth = 0;

    double top(double x) const { return slope * x + halfWidth; }
    double bottom(double x) const { return slope * x - halfWidth; }
  };

  /// |alpha x + beta y| <= most
  void add(double alpha, double beta, double most) {
    if (alpha * beta < 0) return bands_.push_back({-alpha / beta, most / std::abs(beta)});
    // Where a joint turns round, a quick x would force a slow y. Bounding both alike keeps the pace from jittering.
    const double both = most / (std::abs(alpha) + std::abs(beta));
    mostX_ = std::min(mostX_, both);
    mostY_ = std::min(mostY_, both);
  }

  static constexpr double kUnbounded = 1e18;
  double mostX_ = kUnbounded;
  double mostY_ = kUnbounded;
  std::vector<Band> bands_;
};

}  // namespace

std::vector<double> fastestPaces(const Curve& curve, const RateLimits& limits) {
  // Backward: the most at each point from which every stop ahead can still be made.
  std::vector<double> squared{0};
  for (auto piece = curve.rbegin(); piece != curve.rend(); ++piece) {
    if (piece->endsAtRest) squared.back() = 0;
    for (int cell = piece->cellCount() - 1; cell >= 0; --cell)
      squared.push_back(CellBounds(*piece, cell, limits).mostBefore(squared.back()));
  }
  std::ranges::reverse(squared);

  // Forward: always as fast as that allows.
  squared.front() = 0;
  size_t point = 0;
  for (const CurvePiece& piece : curve)
    for (int cell = 0; cell < piece.cellCount(); ++cell, ++point)
      squared[point + 1] = CellBounds(piece, cell, limits).mostAfter(squared[point], squared[point + 1]);

  for (double& value : squared) value = std::sqrt(value);
  return squared;
}

}  // namespace loopwright
