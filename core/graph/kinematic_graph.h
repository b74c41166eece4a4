#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/random.h"
#include "core/graph/resolution.h"

namespace loopwright::kg {

/// A cluster: nodes that put the point in one voxel and are joined to each other in the grid.
/// Positions are in the robot's base frame.
struct Vertex {
  Eigen::Vector3f position;  ///< The mean over its nodes, like `config` and `elbow`.
  Eigen::Vector3f config;
  Eigen::Vector3f elbow;
  Eigen::Vector3f extent;    ///< How far its nodes lie from `centre`, in each joint.
  float manipulability = 0;  ///< At the mean configuration.
  Node centre = 0;           ///< Its node nearest to the mean, which near a singularity may be outside the cluster.
  std::uint32_t nodeCount = 0;
};

using Voxel = Eigen::Matrix<std::int64_t, 3, 1>;

/// Voxel (0, 0, 0) is centred on the base.
inline Voxel voxelAt(const Vector3& position, double edge) {
  constexpr double kHalf = 0.5 + 1e-9;  // Round-off must not scatter the points that lie on a face.
  const Vector3 scaled = position.array() / edge + kHalf;
  const Voxel towardZero = scaled.cast<std::int64_t>();
  return towardZero - (towardZero.cast<double>().array() > scaled.array()).matrix().cast<std::int64_t>();
}

/// The kinematic graph of Corves and Shahidi. It knows no obstacle. Immutable once built, so threads share it.
struct KinematicGraph {
  ArmChain chain;
  Resolution resolution;
  Grid grid;
  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> vertexOfNode;
  std::vector<std::uint32_t> firstNeighbour;  ///< Where each vertex's run in `adjacent` begins, and the last one ends.
  std::vector<std::uint32_t> adjacent;

  int vertexCount() const { return static_cast<int>(vertices.size()); }
  std::int64_t edgeCount() const { return std::ssize(adjacent) / 2; }
  /// In rising order.
  std::span<const std::uint32_t> neighbours(int vertex) const {
    return {adjacent.data() + firstNeighbour[vertex], adjacent.data() + firstNeighbour[vertex + 1]};
  }
  /// That of the nearest node, so there is one even where the point lies in a hole.
  int vertexAt(const ArmConfig& q) const { return static_cast<int>(vertexOfNode[grid.nearest(q)]); }
  ArmConfig centreOf(int vertex) const { return grid.config(vertices[vertex].centre); }
  Voxel voxelOf(int vertex) const { return voxelAt(chain.position(centreOf(vertex)), resolution.metres); }
  /// A random configuration whose nearest node is the vertex's.
  ArmConfig drawIn(int vertex, Random& random) const;
  float greatestManipulability() const;

  /// Sets the edges from each vertex's neighbours of lower index, in rising order: `counts[v]` entries of `earlier`.
  void link(const std::vector<std::uint32_t>& counts, const std::vector<std::uint32_t>& earlier);
};

}  // namespace loopwright::kg
