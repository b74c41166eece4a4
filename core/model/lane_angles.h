#pragma once

namespace loopwright {

/// Gathers vectors, to take all their angles at once in SIMD lanes: many times quicker than `std::atan2`.
struct AngleBatch {
  static constexpr int kSize = 128;

  alignas(64) double x[kSize];
  alignas(64) double y[kSize];
  alignas(64) double angle[kSize];

  /// Fills in the first `count` angles, in [-pi, pi].
  void compute(int count);
};

}  // namespace loopwright
