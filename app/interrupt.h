#pragma once

#include <stop_token>
#include <thread>

namespace loopwright {

/// While it lives, Ctrl-C or SIGTERM requests a stop, so that work can end in good order. A second one ends the
/// program.
class Interrupt {
 public:
  Interrupt();
  ~Interrupt();

  std::stop_token token() const { return source_.get_token(); }

 private:
  std::stop_source source_;
  std::thread listener_;
};

}  // namespace loopwright
