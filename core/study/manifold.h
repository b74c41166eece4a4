#pragma once

#include <map>
#include <string>

#include "core/study/manifold_samples.h"

namespace loopwright {

/// Samples of the closed configurations, with what holds at each under one choice of passive chains.
struct Manifold {
  struct Label {
    unsigned branch = 0;
    double margin = 1;  ///< From the nearest singularity: 0 on it, and about 1 at the farthest.
    bool free = true;
  };
  /// Cells are cut where the branch changes and where contact begins, so each has one branch and is free or not.
  struct Cell {
    Corners corners{};
    Label label;
  };

  int dimension = 0;
  VectorList configs{0};  ///< The samples, then the points at which cells were cut.
  std::vector<Label> labels;
  std::vector<Cell> cells;
  /// Segments across a surface. On curves they are points, with both ends the same; in a cloud, the samples near one.
  std::vector<std::array<int, 2>> singular;
  std::map<unsigned, std::string> branchNames;  ///< Empty when the loops have no closed form, or there are none.
};

/// `choice` indexes `LoopReport::choices`; past them, the first is taken. Throws Cancelled.
Manifold labelManifold(const World& world, const ManifoldSamples& samples, int choice,
                       const std::stop_token& stop = {});

}  // namespace loopwright
