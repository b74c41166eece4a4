#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/planners/search.h"

namespace loopwright {

/// States joined by local paths: the store under every tree and roadmap. It counts what is added, records it for the
/// window, and keeps the proofs of edges. It holds no reference to a Search, so it may be kept between queries.
class MotionGraph {
 public:
  using Owner = SearchEvent::Owner;

  enum class Status {
    Untested,  ///< Only its ends are known to be valid.
    Tested,    ///< Free at each step of its trail.
    Proven,
    Failed
  };
  struct Edge {
    int from = 0;
    int to = 0;
    Status status = Status::Tested;
    Owner owner = Owner::Roadmap;
    int firstState = 0;  ///< The states strictly between its ends.
    int stateCount = 0;
    int logId = -1;

    int across(int node) const { return node == from ? to : from; }
  };

  explicit MotionGraph(int stateSize) : nodes_(stateSize), inner_(stateSize), route_(stateSize), scratch_(stateSize) {}

  int nodeCount() const { return nodes_.size(); }
  int edgeCount() const { return static_cast<int>(edges_.size()); }
  /// Valid until the next node is added.
  Eigen::Map<const Eigen::VectorXd> state(int node) const { return nodes_[node]; }
  const Edge& edge(int index) const { return edges_[index]; }

  int addNode(Search& search, const StateView& state, Owner owner);
  /// `trail[first]` to `trail[last - 1]` are the states strictly between the two nodes.
  int addEdge(Search& search, int from, int to, const VectorList& trail, int first, int last, Owner owner);
  int addEdge(Search& search, int from, int to, const VectorList& trail, Owner owner) {
    return addEdge(search, from, to, trail, 0, trail.size(), owner);
  }
  int addUntestedEdge(Search& search, int from, int to, Owner owner);

  /// Tests and then proves the edges of a candidate path, and returns the first that fails, if any does.
  /// When `search.shouldStop()`, the edge returned is only unfinished and keeps its status.
  std::optional<int> firstFailure(Search& search, std::span<const int> edges);
  /// The waypoints along proven edges that lead on from `node`.
  Path pathAlong(Search& search, int node, std::span<const int> edges) const;

  /// Records all that it holds, for a search that takes it over from an earlier one.
  void replay(Search& search);

 private:
  void keepInner(Search& search, Edge& edge, const VectorList& states, int first, int last);
  const VectorList& routeOf(const Edge& edge);
  bool advance(Search& search, Edge& edge);
  void recordNode(Search& search, int node, Owner owner);
  void recordEdge(Search& search, Edge& edge);

  VectorList nodes_, inner_, route_, scratch_;
  std::vector<Edge> edges_;
};

}  // namespace loopwright
