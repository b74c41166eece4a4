#pragma once

#include <vector>

#include "core/study/manifold_samples.h"

namespace loopwright {

// Joins evenly spaced samples into cells. Each sample is joined in its own tangent space, so the cells are right in
// the whole configuration space, however a view folds them over each other. Lengths are in spacings of the samples.

inline constexpr double kLongestEdge = 3;

struct TangentNeighbour {
  int sample = 0;
  Eigen::Vector2d offset = Eigen::Vector2d::Zero();  ///< Along the tangents.
  double distance = 0;                               ///< In the whole space.
};

// Both append cells whose corners are in rising order. The neighbours come nearest first.

/// To the nearest neighbour on each side.
void addSegmentsAround(int sample, const std::vector<TangentNeighbour>& neighbours, std::vector<Corners>& cells);
/// The Delaunay triangles that meet at the sample.
void addTrianglesAround(int sample, const std::vector<TangentNeighbour>& neighbours, std::vector<Corners>& cells);

/// Where four samples lie nearly on a circle, their tangent planes may disagree and lay a flap over a whole surface.
void removeFlaps(std::vector<Corners>& triangles);

}  // namespace loopwright
