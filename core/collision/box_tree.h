#pragma once

#include <vector>

#include "core/collision/convex.h"

namespace loopwright {

struct OrientedBox {
  Rigid pose = Rigid::Identity();
  Vector3 half = Vector3::Zero();
};

/// Eight oriented boxes side by side, in single precision and rounded outward.
struct alignas(32) BoxLanes {
  float pose[12][kLanes] = {};
  float half[3][kLanes] = {};

  void set(int lane, const OrientedBox& box);
};

/// A hierarchy of oriented boxes over the pieces of a mesh or point cloud, eight to a node so that one SIMD test
/// serves all the children. Boxes hug flat and long triangles far more closely than spheres do.
struct BoxTree {
  struct Node {
    BoxLanes boxes;
    int children[kLanes] = {};  ///< A node's index, or the complement of a piece's.
    int count = 0;
  };

  /// There must be at least one piece.
  explicit BoxTree(std::vector<Piece> allPieces);

  std::vector<Piece> pieces;
  std::vector<Node> nodes;  ///< Node 0 holds the children of `root`.
  OrientedBox root;
};

}  // namespace loopwright
