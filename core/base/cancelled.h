#pragma once

#include <stdexcept>
#include <stop_token>

namespace loopwright {

/// Ends work that has nothing to show unless it finishes.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

inline void throwIfStopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Cancelled();
}

}  // namespace loopwright
