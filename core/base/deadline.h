#pragma once

#include <chrono>
#include <limits>
#include <stop_token>
#include <utility>

namespace loopwright {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - began_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point began_ = Clock::now();
};

/// When long work must give up: after a time, or on request. Copies share the same moment; safe across threads.
class Deadline {
 public:
  Deadline() = default;
  Deadline(double seconds, std::stop_token stop) : limit_(seconds), stop_(std::move(stop)) {}

  bool cancelled() const { return stop_.stop_requested(); }
  bool passed() const { return cancelled() || watch_.seconds() > limit_; }
  double secondsLeft() const { return limit_ - watch_.seconds(); }
  const std::stop_token& stopToken() const { return stop_; }

 private:
  Stopwatch watch_;
  double limit_ = std::numeric_limits<double>::infinity();
  std::stop_token stop_;
};

}  // namespace loopwright
