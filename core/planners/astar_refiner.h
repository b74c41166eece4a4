#pragma once

#include <optional>
#include <vector>

#include "core/graph/corridor.h"
#include "core/graph/obstacles.h"
#include "core/planners/tree_pair.h"

namespace loopwright::kg {

/// Turns routes of clusters into proven motions of the whole arm, from the exact start to an exact goal.
class Refiner {
 public:
  Refiner(Search& search, const KinematicGraph& graph, const Positioning& positioning, Obstacles& obstacles);

  /// Through the corridor's member nodes, while the wrist turns evenly from the start's values to the goal's.
  std::optional<Path> throughNodes(const Corridor& corridor, const State& goal);
  /// Plans the wrist and the arm together from both ends, never leaving the corridors given so far, and keeps what it
  /// learns for the next call. `effort` is a number of samples.
  std::optional<Path> planWrist(const Corridor& corridor, const State& goal, int effort);
  /// The stations of the route that planning the wrist came to from each end: the trouble lies between them.
  std::pair<int, int> frontiers(const Corridor& corridor) const;
  /// Those that planning the wrist came to from the start.
  std::vector<int> reachedVertices() const;

 private:
  int vertexAt(const StateView& state) const { return graph_.vertexAt(positioning_.armOf(state)); }
  std::optional<Path> proven(const VectorList& route);
  void drawTarget(const Corridor& corridor, TreePair::Side side);
  bool steerInside(int node, const StateView& target, bool targetIsValid, double range);

  Search& search_;
  const KinematicGraph& graph_;
  const Positioning& positioning_;
  Obstacles& obstacles_;
  State start_, target_;
  VectorList trail_;
  TreePair trees_;
  std::vector<State> rootedGoals_;
  std::vector<bool> allowed_;  // By vertex.
};

}  // namespace loopwright::kg
