#pragma once

#include <vector>

#include "core/paths/curve.h"
#include "core/paths/rate_limits.h"

namespace loopwright {

/// The quickest way along a curve from rest to rest: how fast its parameter runs at each grid point, those that two
/// pieces share counted once. The parameter's acceleration is constant in each cell.
///
/// By reachability analysis, after Pham and Pham, "A New Approach to Time-Optimal Path Parameterization Based on
/// Reachability Analysis".
std::vector<double> fastestPaces(const Curve& curve, const RateLimits& limits);

}  // namespace loopwright
