#pragma once

#include <bit>
#include <vector>

#include "core/geometry/pose.h"

namespace loopwright {

/// An axis-aligned box in single precision, padded to four numbers so that a comparison is one instruction.
struct FloatBounds {
  Eigen::Array4f lower = Eigen::Array4f::Constant(HUGE_VALF);
  Eigen::Array4f upper = Eigen::Array4f::Constant(-HUGE_VALF);

  bool meets(const FloatBounds& other) const { return (lower - other.upper).max(other.lower - upper).maxCoeff() <= 0; }
};

/// A balanced tree over boxes in a fixed order, so that refitting it takes one linear pass. It works well when boxes
/// that are close in the order are close in space, as the bars of a chain are.
class BoundsTree {
 public:
  void refit(const FloatBounds* leaves, int count) {
    firstLeaf_ = static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::max(count, 1))));
    nodes_.resize(2 * static_cast<size_t>(firstLeaf_));
    std::copy_n(leaves, count, nodes_.begin() + firstLeaf_);
    for (size_t i = firstLeaf_ - 1; i > 0; --i)
      nodes_[i] = {nodes_[2 * i].lower.min(nodes_[2 * i + 1].lower), nodes_[2 * i].upper.max(nodes_[2 * i + 1].upper)};
  }

  /// Calls `visit(index)` for each leaf that meets `box`.
  template <class Visit>
  void forEachMeeting(const FloatBounds& box, const Visit& visit) const {
    for (unsigned node = 1;;) {
      if (nodes_[node].meets(box)) {
        if (node < static_cast<unsigned>(firstLeaf_)) {
          node *= 2;
          continue;
        }
        visit(static_cast<int>(node) - firstLeaf_);
      }
      node >>= std::countr_one(node);  // Up past every right child, then over to the sibling.
      if (node++ == 0) return;
    }
  }

 private:
  std::vector<FloatBounds> nodes_;  // A heap: the children of i are 2i and 2i + 1.
  int firstLeaf_ = 1;
};

}  // namespace loopwright
