#pragma once

#include <cstdint>
#include <vector>

namespace loopwright::rd {

/// The reachable ranges of each triangle's left side and its right, by step, with room for a batch after the last.
struct SideRanges {
  std::vector<double> shortest[2];
  std::vector<double> longest[2];
};

/// Triangles that do not depend on each other, to be drawn at once in SIMD lanes. Each array has one number for each.
/// Lanes past the last triangle are computed too, from whatever they hold.
struct TriangleBatch {
  static constexpr int kSize = 32;
  using Numbers = double[kSize];

  alignas(64) Numbers base[3] = {};    ///< The vector along it. Comes back as the one from its start to the apex.
  alignas(64) Numbers normal[3] = {};  ///< In space: the base's. Comes back as the triangle's.
  alignas(64) std::uint64_t chance[kSize] = {};  ///< Random bits: a third for each side, and for the orientation.

  /// Each side is uniform in its available range, or if not `free` about as long as on an arc.
  void draw(const SideRanges& ranges, int firstStep, int count, bool planar, bool free);
};

/// When an arc bends, each half's chord shrinks by this much of the share that its own does.
inline constexpr double kHalfChordShrinkage = 0.25;

}  // namespace loopwright::rd
