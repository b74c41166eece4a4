#pragma once

#include <cmath>

namespace loopwright {

/// The smallest of 1, 2 or 5 times a power of ten that is at least `least`: the step between the ticks of an axis.
inline double roundStep(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5})
    if (factor * power >= least) return factor * power;
  return 10 * power;
}

}  // namespace loopwright
