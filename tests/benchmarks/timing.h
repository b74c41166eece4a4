#pragma once

#include <algorithm>
#include <array>
#include <functional>

#include "core/base/deadline.h"

namespace loopwright::test {

/// The least time of each piece of work over some rounds. They take turns, so a busy machine slows them alike.
template <class... Work>
std::array<double, sizeof...(Work)> leastSeconds(int rounds, const Work&... work) {
  const std::array<std::function<void()>, sizeof...(Work)> pieces{work...};
  std::array<double, sizeof...(Work)> least;
  least.fill(std::numeric_limits<double>::infinity());
  for (int round = 0; round < rounds; ++round)
    for (size_t i = 0; i < pieces.size(); ++i) {
      const Stopwatch watch;
      pieces[i]();
      least[i] = std::min(least[i], watch.seconds());
    }
  return least;
}

}  // namespace loopwright::test
