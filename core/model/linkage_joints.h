#pragma once

#include <cstddef>
#include <vector>

#include "core/model/lane_chain.h"

namespace loopwright {

struct LinkageLayout;

/// Finds a linkage's joint values from its nodes, for one shape or for one in each SIMD lane. One for each thread.
class LinkageJoints {
 public:
  /// Shapes side by side: each node's x, y and z, each as `count` numbers in a row. `count` is 1 or kLanes.
  struct Shapes {
    const double* nodes = nullptr;
    int count = 1;
    double* configs = nullptr;  ///< One for each shape, `stride` numbers apart.
    size_t stride = 0;
  };

  explicit LinkageJoints(const LinkageLayout& layout);

  /// Sets the linkage's joints, with angles in [-pi, pi], and leaves the others. Every bar must have its length.
  void find(const Shapes& shapes);

 private:
  const LinkageLayout& layout_;
  std::vector<int> sliding_;
  // In space, a member keeps the frame that its children turn from in a slot. Slot 0 is the world's. Those whose only
  // child comes next share slot 1, which keeps a long chain in the cache.
  std::vector<int> slots_;
  int slotCount_ = 2;
  std::vector<Lanes> bases_;
};

}  // namespace loopwright
