#pragma once

#include <vector>

#include "core/planners/floating_base.h"
#include "core/planners/nearest.h"
#include "core/planners/search.h"

namespace loopwright {

/// Han and Amato's first stage: closed shapes that are free of self-collision, and the motions between them. It knows
/// no obstacle and no base pose, so it outlasts both.
struct KinematicRoadmap {
  struct Edge {
    int from = 0;
    int to = 0;
    VectorList inner;  ///< The configurations strictly between the two shapes.
  };

  std::vector<Config> shapes;
  std::vector<Edge> edges;
  std::vector<std::vector<int>> edgesAt;
  std::vector<int> components;  ///< By shape: the first of those that it is connected with.

  int shapeCount() const { return static_cast<int>(shapes.size()); }
  int componentCount() const;
};

/// Grows a kinematic roadmap with the search's strategy, in a copy of its world without obstacles, and records it as
/// the search's first stage. One for each thread.
class KinematicRoadmapBuilder {
 public:
  KinematicRoadmapBuilder(Search& search, FloatingBase& base, KinematicRoadmap roadmap);
  ~KinematicRoadmapBuilder();

  const KinematicRoadmap& roadmap() const { return roadmap_; }
  /// One attempt at a new shape.
  void grow();
  /// The index of the shape of a valid configuration, which is added unless it is there.
  int add(const ConfigView& q);

 private:
  State stateOf(const ConfigView& q);
  int addShape(const State& state, int from, const VectorList* trail);
  void addEdge(int from, int to, const VectorList& trail);
  void record(int shape) const;
  void record(const KinematicRoadmap::Edge& edge) const;

  Search& search_;
  FloatingBase& base_;
  std::unique_ptr<const World> empty_;
  CollisionChecker checker_;
  std::unique_ptr<Strategy> strategy_;
  KinematicRoadmap roadmap_;
  std::vector<State> states_;
  NearestNeighbours neighbours_;
};

/// Everything that a kinematic roadmap depends on: the moving part of the mechanism, and the strategy with its
/// settings.
std::string kinematicRoadmapKey(const Run& run);

}  // namespace loopwright
