#include "core/strategies/rd/triangle_batch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/strategies/rd/triangle_batch.cpp"
#include <hwy/foreach_target.h>

#include "core/model/lane_math-inl.h"
#include "core/strategies/rd/space.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

using rd::Triangle;
using rd::TriangleBatch;
using BitsTag = hn::RebindToUnsigned<DoubleTag>;
using Bits = hn::Vec<BitsTag>;

struct Ranges {
  Doubles shortest, longest;
};

HWY_INLINE Ranges splat(const LengthRange& range) { return {splat(range.shortest), splat(range.longest)}; }

HWY_INLINE Doubles clamped(Doubles value, const Ranges& range) {
  return hn::Min(hn::Max(value, range.shortest), range.longest);
}

/// A lane with a `slack` below 0 draws freely.
template <bool AllFree>
HWY_INLINE Doubles drawSide(const Ranges& own, Doubles base, const Ranges& other, Doubles chance, Doubles slack) {
  const Ranges available{hn::Max(own.shortest, hn::Max(base - other.longest, other.shortest - base)),
                         hn::Min(own.longest, base + other.longest)};
  const Doubles free = hn::MulAdd(chance, available.longest - available.shortest, available.shortest);
  if (AllFree) return clamped(free, own);
  const Doubles arc = clamped(own.longest * hn::NegMulAdd(slack, chance + splat(0.5), splat(1)), available);
  return clamped(hn::IfThenElse(slack < splat(0), free, arc), own);
}

/// A unit vector at a uniform angle about the axis, measured in the basis of Duff et al., which needs no branch.
HWY_INLINE Doubles3 turnAbout(const Doubles3& axis, Doubles chance) {
  Doubles sine, cosine;
  sineAndCosine(chance * splat(kTurn), sine, cosine);
  const Doubles sign = hn::CopySign(splat(1), axis.z), lean = hn::MulAdd(axis.x, cosine, axis.y * sine);
  const Doubles share = lean * (splat(1) / (splat(1) + hn::Abs(axis.z)));
  return {hn::NegMulAdd(share, axis.x, cosine), hn::NegMulAdd(share, axis.y, sine), hn::Neg(sign * lean)};
}

HWY_INLINE Bits nextBits(Bits& older, Bits& newer) {
  const Bits mixed = hn::Xor(older, hn::ShiftLeft<23>(older));
  older = newer;
  newer = hn::Xor(hn::Xor(mixed, hn::ShiftRight<18>(mixed)), hn::Xor(newer, hn::ShiftRight<5>(newer)));
  return older + newer;
}

/// A number from 0 to 1, led by one third of the random bits.
template <int Third>
HWY_INLINE Doubles chanceOf(Bits bits) {
  return hn::Or(hn::BitCast(DoubleTag(), hn::ShiftRight<12>(hn::ShiftLeft<21 * Third>(bits))), splat(1)) - splat(1);
}

HWY_INLINE Doubles3 nodeAt(const Lanes* nodes, int node, int lane) {
  return {load(nodes[3 * node], lane), load(nodes[3 * node + 1], lane), load(nodes[3 * node + 2], lane)};
}

/// In three passes, since each waits on a root or a division, and short ones overlap better.
template <bool Planar, bool AllFree>
void drawVector(TriangleBatch& batch, const Triangle* triangles, int first, Lanes* nodes, int lane) {
  struct {
    Doubles3 axis;
    Doubles base, inverse, foot, squaredHeight, turn;
  } work[TriangleBatch::kSize];
  const int count = triangles->batch;
  const Doubles one = splat(1), half = splat(0.5);
  for (int i = 0; i < count; ++i) {
    Doubles3 along = minus(nodeAt(nodes, triangles[i].to, lane), nodeAt(nodes, triangles[i].from, lane));
    // The small numbers give a base of no length a direction.
    along = {along.x + splat(3e-100), along.y + splat(1e-100), Planar ? splat(0) : along.z};
    const Doubles squared = dot(along, along);
    work[i].base = hn::Sqrt(squared);
    work[i].inverse = work[i].base * (one / squared);
    work[i].axis = times(along, work[i].inverse);
  }
  Bits older = hn::Load(BitsTag(), batch.generator[0] + lane), newer = hn::Load(BitsTag(), batch.generator[1] + lane);
  for (int i = 0; i < count; ++i) {
    const Bits bits = nextBits(older, newer);
    const Doubles base = work[i].base;
    const Ranges leftReach = splat(triangles[i].left), rightReach = splat(triangles[i].right);
    Doubles slack = splat(-1);
    if (!AllFree) {
      const Doubles bent =
          hn::NegMulAdd(base, splat(1 / (triangles[i].left.longest + triangles[i].right.longest)), one);
      slack = hn::IfThenElse(splat(first + i) < load(batch.freeSteps, lane), slack,
                             hn::Abs(bent) * splat(rd::kHalfChordShrinkage));
    }
    const Doubles left = drawSide<AllFree>(leftReach, base, rightReach, chanceOf<0>(bits), slack);
    const Doubles right = drawSide<AllFree>(rightReach, base, {left, left}, chanceOf<1>(bits), slack);
    const Doubles total = hn::Max(left + right, base),
                  lean = clamped((left - right) * work[i].inverse, {splat(-1), one});
    work[i].foot = hn::MulAdd(total, lean, base) * half;
    work[i].squaredHeight = (total - base) * (total + base) * ((one - lean) * (one + lean) * splat(0.25));
    work[i].turn = chanceOf<2>(bits);
  }
  hn::Store(older, BitsTag(), batch.generator[0] + lane);
  hn::Store(newer, BitsTag(), batch.generator[1] + lane);
  const Doubles resume = load(batch.resume, lane);
  for (int i = 0; i < count; ++i) {
    const Doubles3& axis = work[i].axis;
    const Doubles3 outward =
        Planar ? times(Doubles3{hn::Neg(axis.y), axis.x, splat(0)}, hn::CopySign(one, work[i].turn - half))
               : turnAbout(axis, work[i].turn);
    const Doubles3 from = nodeAt(nodes, triangles[i].from, lane);
    Doubles3 apex = timesPlus(outward, hn::Sqrt(work[i].squaredHeight), timesPlus(axis, work[i].foot, from));
    if (Planar) apex.z = from.z;
    if (const auto waits = splat(first + i) < resume; !hn::AllFalse(DoubleTag(), waits)) {
      const Doubles3 kept = nodeAt(nodes, triangles[i].apex, lane);
      apex = {hn::IfThenElse(waits, kept.x, apex.x), hn::IfThenElse(waits, kept.y, apex.y),
              hn::IfThenElse(waits, kept.z, apex.z)};
    }
    storeColumn(apex, nodes + 3 * triangles[i].apex, lane);
  }
}

void drawTriangles(TriangleBatch& batch, const Triangle* triangles, int first, bool planar, Lanes* nodes) {
  for (int lane = 0; lane < kLanes; lane += kDoublesWidth) {
    const bool allFree = hn::AllTrue(DoubleTag(), splat(first + triangles->batch - 1) < load(batch.freeSteps, lane));
    const auto draw = planar ? (allFree ? drawVector<true, true> : drawVector<true, false>)
                             : (allFree ? drawVector<false, true> : drawVector<false, false>);
    draw(batch, triangles, first, nodes, lane);
  }
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(drawTriangles);

void rd::TriangleBatch::draw(const Triangle* triangles, int first, bool planar, Lanes* nodes) {
  HWY_DYNAMIC_DISPATCH(drawTriangles)(*this, triangles, first, planar, nodes);
}

}  // namespace loopwright
#endif
