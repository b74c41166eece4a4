#include "core/collision/pair_tests.h"

#include "core/collision/separation.h"

namespace loopwright {
namespace {

template <class Set>
Separation separate(const Set& set, double margin, Vector3& axis) {
  if (axis.isZero(0)) axis = set.inside();
  return separation(set, margin + set.a.ball + set.b.ball, axis);
}

template <class A, class B>
Separation separate(const A& a, const B& b, const Rigid& pose, const Rigid* moved, double margin, Vector3& axis) {
  const Difference<A, B> still{a, b, pose};
  return moved ? separate(SweptDifference<A, B>{still, *moved}, margin, axis) : separate(still, margin, axis);
}

/// Tests the solids' convex outlines: a mesh's hull, or the primitive itself.
Separation separateOutlines(const Solid& a, const Solid& b, const Rigid& pose, const Rigid* moved, double margin,
                            Vector3& axis) {
  const auto against = [&](const auto& first) {
    return b.fit ? separate(first, b.fit->hull, pose, moved, margin, axis)
                 : separate(first, std::get<Rounded>(b.primitive), pose, moved, margin, axis);
  };
  return a.fit ? against(a.fit->hull) : against(std::get<Rounded>(a.primitive));
}

/// Ends the walk at the first pair of pieces that is not apart.
class NearPieceFinder final : public PieceVisitor {
 public:
  NearPieceFinder(const Rigid& pose, const Rigid* moved, double within) : pose_(pose), moved_(moved) {
    margin = within;
  }

  bool visit(const Piece& a, const Piece& b) override {
    Vector3 axis = Vector3::Zero();
    const Separation verdict = std::visit(
        [&](const auto& first, const auto& second) { return separate(first, second, pose_, moved_, margin, axis); }, a,
        b);
    if (verdict == Separation::Unsure && !moved_) return exactDistance(a, b, pose_) <= margin;
    return verdict != Separation::Apart;
  }

 private:
  const Rigid& pose_;
  const Rigid* moved_;
};

class DistanceFinder final : public PieceVisitor {
 public:
  DistanceFinder(const Rigid& pose, double limit) : pose_(pose) { margin = limit; }

  bool visit(const Piece& a, const Piece& b) override {
    const double distance = exactDistance(a, b, pose_);
    if (distance <= margin) nearest = margin = distance;
    return distance == 0;
  }

  double nearest = HUGE_VAL;

 private:
  const Rigid& pose_;
};

bool comeNear(const Solid& a, const Solid& b, const Rigid& pose, const Rigid* moved, double margin, Vector3& axis) {
  const Separation outlines = separateOutlines(a, b, pose, moved, margin, axis);
  if (outlines == Separation::Apart) return false;
  if (outlines == Separation::Near && !a.fit && !b.fit) return true;
  NearPieceFinder finder(pose, moved, margin);
  return walkPieces(a, b, pose, moved, finder);
}

}  // namespace

bool areWithin(const Solid& a, const Solid& b, const Rigid& aFromB, double margin, Vector3& axis) {
  return comeNear(a, b, aFromB, nullptr, margin, axis);
}

bool stayApart(const Solid& a, const Solid& b, const Rigid& aFromB, const Rigid& aFromMovedB, double margin,
               Vector3& axis) {
  return !comeNear(a, b, aFromB, &aFromMovedB, margin, axis);
}

bool outlinesApart(const Solid& a, const Solid& b, const Rigid& aFromB, double margin, Vector3& axis) {
  return separateOutlines(a, b, aFromB, nullptr, margin, axis) == Separation::Apart;
}

double distanceUpTo(const Solid& a, const Solid& b, const Rigid& aFromB, double limit) {
  DistanceFinder finder(aFromB, limit);
  walkPieces(a, b, aFromB, nullptr, finder);
  return finder.nearest;
}

}  // namespace loopwright
