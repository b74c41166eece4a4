#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/graph/arm_chain.h"

namespace loopwright::kg {

/// An index into the grid; the last joint counts fastest.
using Node = std::uint32_t;
using GridIndex = std::array<int, kMostJoints>;

/// The regular samples of the positioning joints. A limited joint is sampled at both ends; a continuous one wraps.
class Grid {
 public:
  /// `counts` are at least 2 for the chain's joints and 1 beyond them.
  Grid(const ArmChain& chain, const GridIndex& counts);

  const GridIndex& counts() const { return counts_; }
  Node nodeCount() const { return static_cast<Node>(counts_[0]) * counts_[1] * counts_[2]; }
  const ArmConfig& steps() const { return steps_; }

  Node nodeAt(const GridIndex& at) const {
    return (static_cast<Node>(at[0]) * counts_[1] + at[1]) * counts_[2] + at[2];
  }
  GridIndex indexOf(Node node) const {
    const Node row = node / counts_[2];
    return {static_cast<int>(row / counts_[1]), static_cast<int>(row % counts_[1]),
            static_cast<int>(node % counts_[2])};
  }
  double value(int joint, int index) const { return std::min(lower_[joint] + index * steps_[joint], upper_[joint]); }
  ArmConfig config(const GridIndex& at) const { return {value(0, at[0]), value(1, at[1]), value(2, at[2])}; }
  ArmConfig config(Node node) const { return config(indexOf(node)); }

  Node nearest(const ArmConfig& q) const { return rounded(q, ArmConfig::Constant(0.5)); }
  /// The nodes at the corners of the cell that holds `q`.
  std::vector<Node> corners(const ArmConfig& q) const;
  /// Wrapped, or moved inside the limits.
  ArmConfig inside(ArmConfig q) const;

  /// Calls `visit` with each of the node's Moore neighbours: 8 in two dimensions and 26 in three.
  template <class Visit>
  void forNeighbours(Node node, const GridIndex& at, Visit visit) const {
    if (!onBorder(at)) {
      for (const Node offset : offsets_) visit(node + offset);
      return;
    }
    for (const GridIndex& move : moves_)
      if (GridIndex to = at; shift(to, move)) visit(nodeAt(to));
  }

 private:
  bool onBorder(const GridIndex& at) const {
    for (int i = 0; i < jointCount_; ++i)
      if (at[i] == 0 || at[i] == counts_[i] - 1) return true;
    return false;
  }
  /// False when that leaves the grid.
  bool shift(GridIndex& at, const GridIndex& move) const;
  Node rounded(const ArmConfig& q, const ArmConfig& bias) const;

  int jointCount_;
  GridIndex counts_;
  std::array<bool, kMostJoints> wraps_{};
  ArmConfig lower_ = ArmConfig::Zero(), upper_ = ArmConfig::Zero(), steps_ = ArmConfig::Zero();
  std::vector<GridIndex> moves_;
  std::vector<Node> offsets_;  // Of those moves, modulo 2^32.
};

/// The spacing of `count` samples of a joint.
inline double stepOf(const ArmChain::Joint& joint, double count) {
  return (joint.upper - joint.lower) / (joint.wraps ? count : count - 1);
}

}  // namespace loopwright::kg
