#pragma once

#include <array>
#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

#include "core/problem/world.h"
#include "core/study/manifold_projection.h"

namespace loopwright {

/// The corners of a triangle, or the ends of a segment and then -1.
using Corners = std::array<int, 3>;

/// Closed configurations within the limits, free or not, and how they join up.
struct ManifoldSamples {
  int dimension = 0;      ///< Of the cells: 1 for curves, 2 for a surface, and 0 for a cloud, which has none.
  std::vector<int> held;  ///< The joints that a slice keeps still.
  VectorList configs{0};
  std::vector<Corners> cells;
};

struct ManifoldRequest {
  int freedoms = 0;  ///< The mechanism's `mobility`.
  /// Where `canSlice`: asks for the surface through this configuration along which `axes` change, in place of a cloud.
  std::optional<Config> sliceThrough;
  std::vector<ViewAxis> axes;
  Path seeds;         ///< Known configurations, whose parts of the manifold must not be missed.
  double detail = 1;  ///< Scales the number of samples.
};

bool canSlice(const Mechanism& mechanism, int freedoms);

/// Calls `onStage` with ever finer samples until there are enough, or it is stopped. Throws InputError when no
/// strategy can sample the mechanism.
void sampleManifold(const World& world, const ManifoldRequest& request,
                    const std::function<void(const ManifoldSamples&)>& onStage, const std::stop_token& stop = {});

/// Equal for two mechanisms with the same closed configurations, whatever their obstacles.
std::vector<double> manifoldSignature(const Mechanism& mechanism);

}  // namespace loopwright
