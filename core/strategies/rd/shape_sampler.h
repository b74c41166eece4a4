#pragma once

#include <array>
#include <vector>

#include "core/strategies/rd/space.h"
#include "core/strategies/rd/triangle_batch.h"

namespace loopwright::rd {

/// Draws a shape in each SIMD lane, in linear time. One for each thread; the space must outlive it.
class ShapeSampler {
 public:
  using Alive = std::array<bool, kLanes>;

  explicit ShapeSampler(const Space& space);

  /// Takes one lane's given nodes from `nodes`.
  void give(int lane, const NodesView& nodes);
  /// Draws every length from its available range, and every orientation. After `freeSteps`, sides are about as long as
  /// on an arc, which gives a smooth curve in place of a tangle.
  /// A lane stops being alive when some ear does not fit although the steps before it were drawn again.
  void draw(Random& random, const Lanes& freeSteps, Alive& alive);

  /// Each node's x, y and z.
  const Lanes* nodes() const { return nodes_.data(); }
  /// Writes out the nodes of each lane, `stride` numbers after those of the lane before.
  void copyTo(double* out, size_t stride) const;

 private:
  /// How one lane fares with the ears.
  struct Attempt {
    int redraws = 0;
    int stuckAt = -1;
    int retreat = 1;
  };

  Vector3 node(int index, int lane) const;
  void setNode(int index, int lane, const Vector3& position);
  /// Takes a step that is no triangle, and returns the lane's next one; -1 to give up.
  int swingOrSpan(int index, int lane, Random& random, Attempt& attempt);

  const Space& space_;
  std::vector<Triangle> triangles_;  // By step.
  std::vector<Lanes> nodes_;
  TriangleBatch batch_;
};

}  // namespace loopwright::rd
