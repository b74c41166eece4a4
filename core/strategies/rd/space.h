#pragma once

#include <vector>

#include "core/base/random.h"
#include "core/model/linkage_tree.h"

namespace loopwright::rd {

/// The reachable-distance space of one linkage. Immutable, so threads share it.
struct Space {
  BarGraph graph;
  std::vector<int> given;  ///< The nodes that the tree takes as placed: anchors, a floating root, a restricted node.
  LinkTree tree;
};

/// When an arc bends, each half's chord shrinks by this much of the share that its own does.
inline constexpr double kHalfChordShrinkage = 0.25;

inline bool fits(const LengthRange& reach, double length) {
  return std::abs(reach.clamp(length) - length) <= 1e-12 * (1 + length);
}

/// A shape in that space.
struct Coordinates {
  /// A link that lies in no triangle: its unit vector, and a normal that its triangles are turned from.
  struct Top {
    Vector3 axis = Vector3::UnitX();
    Vector3 normal = Vector3::UnitZ();

    /// The same normal, carried to another axis by the shortest turn.
    Top turnedTo(const Vector3& newAxis) const;
  };

  std::vector<Vector3> given;
  std::vector<Top> tops;        ///< One for each step that is no triangle.
  std::vector<double> lengths;  ///< By link.
  /// By step. In the plane the triangle's side: 1, -1, or 0 when it is flat. In space its dihedral angle.
  std::vector<double> turns;
};

/// A flat triangle: its base is `left` times its left side plus `right` times its right. Both 0 for any other.
struct Flat {
  signed char left = 0;
  signed char right = 0;
};

/// Goes between coordinates and node positions, in linear time. One for each thread; the space must outlive it.
class Assembler {
 public:
  explicit Assembler(const Space& space);

  /// Changes the top few triangles of a shape at random, a `boldness` of 1 allowing any dihedral angle.
  bool vary(Random& random, double boldness, NodesRef nodes);

  /// What a shape leaves open, such as the dihedral angle of a flat triangle, is taken from `like`.
  /// Returns whether any triangle is flat.
  bool measure(const NodesView& nodes, const Coordinates* like, Coordinates& out);

  /// The shape with those coordinates, each length moved into its available range. False when an ear does not fit.
  bool place(const Coordinates& wanted, NodesRef nodes);
  /// The same with some triangles, by step, laid flat. False also when the ranges do not allow that.
  bool placeFlat(const Coordinates& wanted, const std::vector<Flat>& flats, NodesRef nodes);

 private:
  using Step = LinkTree::Step;
  struct Base;

  bool placeWithin(const std::vector<LengthRange>& reach, const Coordinates& wanted, const Flat* flats, NodesRef nodes);
  /// The unit vector from a triangle's base toward its apex. Hands the triangle's normal down to its sides.
  Vector3 outward(const Step& step, const Base& base, double turn);

  const Space& space_;
  bool planar_;
  std::vector<LengthRange> reach_, flatReach_;
  std::vector<Vector3> normals_;  // By link, in space.
};

}  // namespace loopwright::rd
