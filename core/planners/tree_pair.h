#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/planners/motion_graph.h"
#include "core/planners/nearest.h"

namespace loopwright {

/// A tree from the start and a forest from the goals, which a planner grows until they meet. One for each thread.
class TreePair {
 public:
  enum Side { FromStart = 0, FromGoal = 1 };
  static Side opposite(Side side) { return side == FromStart ? FromGoal : FromStart; }

  explicit TreePair(Search& search);

  const MotionGraph& graph() const { return graph_; }
  /// Valid until the next node is added.
  Eigen::Map<const Eigen::VectorXd> state(int node) const { return graph_.state(node); }
  Side sideOf(int node) const { return nodes_[node].side; }
  int size(Side side) const { return neighbours_[side].size(); }
  const NearestNeighbours& neighbours(Side side) const { return neighbours_[side]; }

  int addRoot(Side side, const StateView& state);
  /// Hangs a trail that `steer` gave from `parent`, with a node every few states and at its end, which is returned.
  int addTrail(int parent, const VectorList& trail);
  /// A valid state whose edge is not tested until it lies on a candidate path.
  int addUntested(int parent, const StateView& state);

  /// Tries the path through two nodes on opposite sides. `trail` holds the states strictly between them; without one
  /// that edge is untested. If an edge fails, what hung from it passes to the other side, so that no work is lost.
  std::optional<Path> join(int node, int otherNode, const VectorList* trail);

 private:
  struct Node {
    Side side = FromStart;
    int edge = -1;  ///< To its parent; -1 for a root.
  };

  int parentOf(int node) const { return graph_.edge(nodes_[node].edge).across(node); }
  int appendEdgesToRoot(int node, std::vector<int>& edges) const;
  void handOver(int node, int bridge, int failedEdge);

  Search& search_;
  MotionGraph graph_;
  std::vector<Node> nodes_;
  std::array<NearestNeighbours, 2> neighbours_;
};

}  // namespace loopwright
