#pragma once

#include <functional>
#include <vector>

#include "core/graph/kinematic_graph.h"

namespace loopwright::kg {

/// The clusters of a route and those round it: the room in which the route is turned into a motion.
class Corridor {
 public:
  /// With the vertices up to `width` edges from the route.
  Corridor(const KinematicGraph& graph, const std::vector<int>& route, int width);

  const std::vector<int>& route() const { return route_; }
  /// Those of the route first.
  const std::vector<int>& vertices() const { return vertices_; }
  /// The place in the route of the vertex nearest to this one; -1 outside the corridor.
  int stationOf(int vertex) const { return stations_[vertex]; }

  /// A chain of neighbouring free nodes from the cell of `from` to that of `to`, which keeps to the route's own
  /// clusters where it can. Empty when there is none, or none that is soon found.
  std::vector<Node> thread(const ArmConfig& from, const ArmConfig& to, const std::function<bool(Node)>& isFree) const;

 private:
  const KinematicGraph& graph_;
  std::vector<int> route_, vertices_, stations_;
};

}  // namespace loopwright::kg
