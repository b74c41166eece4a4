#pragma once

#include <optional>
#include <vector>

#include "core/base/brief_mutex.h"
#include "core/planners/motion_graph.h"
#include "core/planners/nearest.h"

namespace loopwright {

/// A forest of local paths that answers one query after another. Several threads may grow it at once: each call
/// takes a lock and hands out copies, and the costly work, sampling and connecting, is done between calls.
class Roadmap {
 public:
  struct Node {
    int id = 0;
    State state;
  };

  explicit Roadmap(const Metric& metric) : graph_(metric.size()), neighbours_(metric) {}

  int size() const;
  int add(Search& search, const StateView& state);
  /// A node that `nearest` never gives.
  int addUnlisted(Search& search, const StateView& state);
  /// The nearest first.
  std::vector<Node> nearest(const StateView& state, int count) const;

  int componentCount() const;
  bool connected(int a, int b) const;
  /// `trail` holds the states strictly between the nodes. Does nothing if they are connected already.
  void link(Search& search, int from, int to, const VectorList& trail);
  /// Links a node to each of the `count` nearest that it sees and is not yet connected with.
  void linkToNearest(Search& search, const Node& node, int count);

  /// Forgets the last query's ends, and records what it holds for the new search.
  void reopen(Search& search);
  /// Adds the query's start, the first time, and then its goals. An end of an earlier query is not added again.
  void addEnd(Search& search, const StateView& state, int neighbourCount);
  /// A random node of the start's component or a goal's, mostly the smaller; nothing until there is a goal.
  std::optional<Node> nodeWithAnEnd(Random& random) const;
  /// A proven path from the start to a goal, if they are connected. An edge that fails its proof is removed.
  std::optional<Path> provenPath(Search& search);

 private:
  int addNode(Search& search, const StateView& state);
  void unite(int a, int b);
  void findComponents();
  std::vector<int> edgesBetween(int from, int to) const;

  mutable BriefMutex mutex_;
  MotionGraph graph_;
  NearestNeighbours neighbours_;
  std::vector<std::vector<int>> edgesAt_;
  std::vector<int> componentOf_;
  std::vector<std::vector<int>> members_;  // By component.
  std::vector<int> ends_;                  // The start, then the goals.
};

}  // namespace loopwright
