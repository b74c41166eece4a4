#pragma once

#include <memory>

#include "core/planners/catalog.h"
#include "core/planners/memory.h"

namespace loopwright {

namespace kg {
struct KinematicGraph;
}

/// A* on the kinematic graph, as by Corves and Shahidi, with its route refined into a motion of the whole arm.
PlannerInfo astarPlanner();

/// What `astar` keeps between queries, and leaves behind for those who draw its search.
struct KeptGraph {
  std::shared_ptr<const kg::KinematicGraph> graph;
  /// The user loaded or built it, so it serves whatever its resolution, unless `c_res` or `t_res` asks for another.
  bool chosen = false;
};

KeptGraph& keptGraph(PlannerMemory& memory);

}  // namespace loopwright
