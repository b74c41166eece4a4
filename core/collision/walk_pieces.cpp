#include "core/collision/solid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/collision/walk_pieces.cpp"
#include <hwy/foreach_target.h>

#include "core/collision/box_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

using Vector3f = Eigen::Vector3f;
using Rigidf = Eigen::Matrix<float, 3, 4>;

/// A node or piece of one solid, with its box in that solid's frame.
struct Part {
  const BoxLanes* boxes;
  int lane;
  int child;  // As in BoxTree::Node.

  Vector3f half() const { return {boxes->half[0][lane], boxes->half[1][lane], boxes->half[2][lane]}; }
  Vector3f column(int i) const {
    return {boxes->pose[3 * i][lane], boxes->pose[3 * i + 1][lane], boxes->pose[3 * i + 2][lane]};
  }
};

class Walk {
 public:
  Walk(const Solid& a, const Solid& b, const Rigid& aFromB, const Rigid* aFromMovedB, PieceVisitor& visitor)
      : solids_{&a, &b},
        toOther_{relative(aFromB, Rigid::Identity()).cast<float>(), aFromB.cast<float>()},
        moving_(aFromMovedB != nullptr),
        visitor_(visitor) {
    if (moving_) drift_ = (*aFromMovedB - aFromB).cast<float>();
    for (int side = 0; side < 2; ++side) {
      const Solid& solid = *solids_[side];
      roots_.set(side, solid.box);
      const Vector3& core = std::get<Rounded>(solid.primitive).half;
      round_[side] = !solid.fit && core.x() == 0 && core.y() == 0;
      roundOff_ +=
          static_cast<float>(4e-6 * (solid.radius + solid.box.pose.col(3).lpNorm<1>() + aFromB.col(3).lpNorm<1>()));
    }
  }

  bool run() { return descend({&roots_, 0, solids_[0]->fit ? 0 : ~0}, {&roots_, 1, solids_[1]->fit ? 0 : ~0}); }

 private:
  /// The box of `kept` in the other solid's frame, grown to hold its motion against the part being opened.
  HWY_INLINE Boxes probe(const Part& kept, int keptSide, const Part& opened, float& slack) const {
    const Rigidf& move = toOther_[keptSide];
    Rigidf box;
    for (int i = 0; i < 4; ++i) box.col(i) = move.leftCols<3>() * kept.column(i);
    box.col(3) += move.col(3);
    if (round_[keptSide]) turnToward(box, opened.column(3));
    Vector3f half = kept.half();
    if (moving_) {
      const Part& mover = keptSide == 1 ? kept : opened;
      Vector3f travel = drift_.leftCols<3>() * mover.column(3) + drift_.col(3);
      for (int i = 0; i < 3; ++i) slack += mover.half()[i] * (drift_.leftCols<3>() * mover.column(i)).norm();
      if (keptSide == 0) travel = -(move.leftCols<3>() * travel);
      box.col(3) += travel / 2;
      half += (box.leftCols<3>().transpose() * travel).cwiseAbs() / 2;
    }
    return readBoxes([&](int i) { return hn::Set(FloatTag(), i < 12 ? box(i) : half[i - 12]); });
  }

  /// Any box that is turned about a round solid's axis holds it; the one that faces the target is the tightest there.
  static HWY_INLINE void turnToward(Rigidf& box, const Vector3f& target) {
    const Vector3f x = box.col(0), y = box.col(1), offset = target - box.col(3);
    const float cosine = x.dot(offset), sine = y.dot(offset), length = std::sqrt(cosine * cosine + sine * sine);
    if (length < 1e-9F) return;
    box.col(0) = (cosine * x + sine * y) / length;
    box.col(1) = (cosine * y - sine * x) / length;
  }

  bool descend(const Part& a, const Part& b) {
    if (a.child < 0 && b.child < 0) return visitor_.visit(solids_[0]->piece(~a.child), solids_[1]->piece(~b.child));
    const bool openA = b.child < 0 || (a.child >= 0 && a.half().sum() > b.half().sum());
    const BoxTree::Node& node = solids_[openA ? 0 : 1]->fit->tree.nodes[openA ? a.child : b.child];
    float slack = roundOff_;
    const Boxes kept = openA ? probe(b, 1, a, slack) : probe(a, 0, b, slack);
    const Floats enough = hn::Set(FloatTag(), static_cast<float>(visitor_.margin) + slack);
    alignas(32) float gaps[kLanes];
    unsigned near = 0;
    for (int first = 0; first < node.count; first += kFloatsWidth) {
      const Floats gap = gapBetween(kept, loadBoxes(node.boxes, first), enough);
      hn::Store(gap, FloatTag(), gaps + first);
      near |= bitsOf(gap <= enough) << first;
    }
    for (near &= (1U << node.count) - 1; near != 0;) {
      int lane = std::countr_zero(near);
      for (unsigned rest = near & (near - 1); rest != 0; rest &= rest - 1)
        if (gaps[std::countr_zero(rest)] < gaps[lane]) lane = std::countr_zero(rest);
      near &= ~(1U << lane);
      if (gaps[lane] > visitor_.margin + slack) break;
      const Part child{&node.boxes, lane, node.children[lane]};
      if (openA ? descend(child, b) : descend(a, child)) return true;
    }
    return false;
  }

  BoxLanes roots_;
  const Solid* solids_[2];
  Rigidf toOther_[2];
  Rigidf drift_ = Rigidf::Zero();
  bool round_[2] = {};
  bool moving_;
  float roundOff_ = 0;
  PieceVisitor& visitor_;
};

bool walk(const Solid& a, const Solid& b, const Rigid& aFromB, const Rigid* aFromMovedB, PieceVisitor& visitor) {
  return Walk(a, b, aFromB, aFromMovedB, visitor).run();
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(walk);

bool walkPieces(const Solid& a, const Solid& b, const Rigid& aFromB, const Rigid* aFromMovedB, PieceVisitor& visitor) {
  return HWY_DYNAMIC_DISPATCH(walk)(a, b, aFromB, aFromMovedB, visitor);
}

}  // namespace loopwright
#endif
