#pragma once

#include <memory>

#include "core/collision/box_tree.h"
#include "core/collision/hull.h"

namespace loopwright {

/// What is fitted to a mesh or point cloud. It depends on nothing else, so it outlives edits to the scene.
struct Fit {
  BoxTree tree;
  Hull hull;
};

/// A body prepared for testing: a primitive, or many pieces under a Fit. Its frame is its shape's.
struct Solid {
  int frame = 0;
  LaneChain::Anchor anchor;
  Piece primitive;
  std::shared_ptr<const Fit> fit;  ///< Null for a primitive.
  OrientedBox box;
  Rigid linkFromBox = Rigid::Identity();
  double radius = 0;  ///< Round the box's centre.
  double reach = 0;   ///< Round the link's origin.

  bool moves() const { return anchor.link != 0; }
  const Piece& piece(int index) const { return fit ? fit->tree.pieces[index] : primitive; }
};

/// Receives the pairs of pieces that a walk through two solids cannot rule out.
class PieceVisitor {
 public:
  /// Returns true to end the walk.
  virtual bool visit(const Piece& a, const Piece& b) = 0;

  double margin = 0;  ///< Pieces farther apart are skipped. `visit` may lower it.

 protected:
  ~PieceVisitor() = default;
};

/// Walks the pieces that may lie within the visitor's margin, the likeliest first. With `aFromMovedB`, also those that
/// may do so while each point of `b` moves straight to that pose. Returns true if the visitor ended the walk.
bool walkPieces(const Solid& a, const Solid& b, const Rigid& aFromB, const Rigid* aFromMovedB, PieceVisitor& visitor);

}  // namespace loopwright
