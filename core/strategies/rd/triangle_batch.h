#pragma once

#include <cstdint>

#include "core/model/lane_chain.h"
#include "core/model/linkage_tree.h"

namespace loopwright::rd {

struct Triangle {
  int from = 0;
  int to = 0;
  int apex = 0;
  int batch = 0;  ///< How many triangles from this one on do not depend on each other.
  LengthRange left;
  LengthRange right;
};

/// Draws independent triangles for a shape in each SIMD lane.
struct TriangleBatch {
  static constexpr int kSize = 8;

  /// A step counts from `resume` on. Before `freeSteps` each side is uniform in its available range, and after that
  /// about as long as on an arc.
  Lanes resume, freeSteps;
  alignas(64) std::uint64_t generator[2][kLanes] = {};  ///< The state of Vigna's xorshift128+.

  /// The batch that begins with `triangles`, which is step `first`. `nodes` holds each node's x, y and z.
  void draw(const Triangle* triangles, int first, bool planar, Lanes* nodes);
};

}  // namespace loopwright::rd
