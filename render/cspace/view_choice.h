#pragma once

#include <optional>
#include <vector>

#include "core/study/manifold_projection.h"

namespace loopwright {

/// Without a closed form there are no branches or singularities, and all three show contact.
enum class Coloring { Branch, Contact, Singularity };

/// How the configuration space is shown.
struct ViewChoice {
  std::vector<ViewAxis> axes;  ///< Two or three, or none for `usualAxes`.
  Coloring coloring = Coloring::Branch;
  int passiveChains = 0;  ///< Indexes `LoopReport::choices`.
  std::optional<Config> sliceThrough;
};

}  // namespace loopwright
