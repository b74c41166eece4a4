#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/graph/kinematic_graph.h"

namespace loopwright::kg {

enum class Cost {
  Manipulability,  ///< Distance in the task space, up to three times as dear near a singularity.
  Task,
  Joint,
  Squared  ///< Equations 11 and 12 as printed. Their heuristic overestimates, so a route need not be the cheapest.
};

/// As users name them, in the order of the enumeration.
const std::vector<std::string>& costNames();
Cost costNamed(const std::string& name);

/// What a step between vertices costs, and the estimate of what is left. Keeps a reference to the graph.
class CostModel {
 public:
  CostModel(const KinematicGraph& graph, Cost cost);

  double step(int from, int to) const;
  /// To the nearest of `goals`. Consistent, except for `Cost::Squared`.
  double heuristic(int vertex, const std::vector<int>& goals) const;

 private:
  double squaredDistance(int from, int to) const;
  double shortfall(int vertex) const { return greatest_ - graph_.vertices[vertex].manipulability; }

  const KinematicGraph& graph_;
  Cost cost_;
  double greatest_;
};

enum class Visit : std::uint8_t { Unseen, Queued, Expanded, Blocked };

struct RouteQuery {
  int start = 0;
  std::vector<int> goals;
  Cost cost = Cost::Task;
  bool informed = true;  ///< Without the heuristic, the search is Dijkstra's.
  // All optional.
  /// Asked once for each vertex that the search meets: the factor, 1 or more, on the cost of entering it from that
  /// neighbour or any other. Infinite where it is blocked.
  std::function<double(int vertex, int from)> toll;
  std::function<void(int vertex, Visit)> onVisit;
  std::function<bool()> shouldStop;
};

struct Route {
  std::vector<int> vertices;  ///< From the start to a goal; empty when there is no way.
  double cost = 0;
  int expanded = 0;
  std::vector<Visit> visits;  ///< How the search left each vertex of the graph.
};

/// A* from the start to the cheapest goal.
Route findRoute(const KinematicGraph& graph, const RouteQuery& query);

}  // namespace loopwright::kg
