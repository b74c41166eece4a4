#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace loopwright {

/// Blackman and Vigna's xoroshiro128++, with its own distributions: those of <random> differ between libraries,
/// and a seed must give the same plan everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : low_(scramble(seed)), high_(scramble(low_)) {}

  std::uint64_t next() {
    const std::uint64_t result = std::rotl(low_ + high_, 17) + low_;
    high_ ^= low_;
    low_ = std::rotl(low_, 49) ^ high_ ^ (high_ << 21);
    high_ = std::rotl(high_, 28);
    return result;
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  double uniform(double lower, double upper) { return lower + (upper - lower) * uniform(); }
  /// In [0, count).
  int index(int count) { return static_cast<int>(uniform() * count); }
  bool chance(double probability) { return uniform() < probability; }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  static std::uint64_t scramble(std::uint64_t x) {
    x += 0x9e3779b97f4a7c15;
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
  }

  std::uint64_t low_;
  std::uint64_t high_;
};

}  // namespace loopwright
