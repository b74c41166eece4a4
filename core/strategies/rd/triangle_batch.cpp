#include "core/strategies/rd/triangle_batch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/strategies/rd/triangle_batch.cpp"
#include <hwy/foreach_target.h>

#include "core/model/lane_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

using rd::TriangleBatch;

struct Ranges {
  Doubles shortest, longest;
};

HWY_INLINE Doubles clamped(Doubles value, const Ranges& range) {
  return hn::Min(hn::Max(value, range.shortest), range.longest);
}

HWY_INLINE Doubles drawSide(const Ranges& own, Doubles base, const Ranges& other, Doubles chance, bool free,
                            Doubles slack) {
  const Ranges available{hn::Max(own.shortest, hn::Max(base - other.longest, other.shortest - base)),
                         hn::Min(own.longest, base + other.longest)};
  if (free) return clamped(hn::MulAdd(chance, available.longest - available.shortest, available.shortest), own);
  return clamped(clamped(own.longest * hn::NegMulAdd(slack, chance + splat(0.5), splat(1)), available), own);
}

/// Turns `normal` about the axis by a dihedral angle, and returns the unit vector toward the apex.
HWY_INLINE Doubles3 turnAbout(const Doubles3& axis, Doubles chance, Doubles3& normal) {
  Doubles3 side = cross(normal, axis);
  side = times(side, splat(1) / hn::Sqrt(dot(side, side)));
  Doubles sine, cosine;
  sineAndCosine(chance * splat(kTurn), sine, cosine);
  const Doubles3 outward = timesPlus(side, cosine, times(cross(axis, side), sine));
  normal = cross(axis, outward);
  return outward;
}

HWY_INLINE Doubles get(const double* numbers, int first) { return hn::LoadU(DoubleTag(), numbers + first); }
HWY_INLINE void put(Doubles value, double* numbers, int first) { hn::Store(value, DoubleTag(), numbers + first); }
HWY_INLINE Doubles3 getVector(const TriangleBatch::Numbers* numbers, int first) {
  return {get(numbers[0], first), get(numbers[1], first), get(numbers[2], first)};
}
HWY_INLINE void putVector(const Doubles3& vector, TriangleBatch::Numbers* numbers, int first) {
  put(vector.x, numbers[0], first);
  put(vector.y, numbers[1], first);
  put(vector.z, numbers[2], first);
}

/// A number from 0 to 1, made of one third of the random bits.
template <int Third>
HWY_INLINE Doubles chanceOf(const TriangleBatch& batch, int first) {
  const auto bits = hn::Load(hn::RebindToUnsigned<DoubleTag>(), batch.chance + first);
  return hn::Or(hn::BitCast(DoubleTag(), hn::ShiftRight<12>(hn::ShiftLeft<21 * Third>(bits))), splat(1)) - splat(1);
}

/// In three passes, since each waits on a root or a division, and short ones overlap better.
void drawTriangles(TriangleBatch& batch, const rd::SideRanges& ranges, int firstStep, int count, bool planar,
                   bool free) {
  alignas(64) TriangleBatch::Numbers bases, inverses, feet, squaredHeights;
  const Doubles one = splat(1), half = splat(0.5);
  for (int i = 0; i < count; i += kDoublesWidth) {
    // The small numbers give a base of no length a direction.
    const Doubles3 along = plus(getVector(batch.base, i), {splat(3e-100), splat(1e-100), splat(0)});
    const Doubles squared = dot(along, along), base = hn::Sqrt(squared), inverse = base * (one / squared);
    put(base, bases, i);
    put(inverse, inverses, i);
    putVector(times(along, inverse), batch.base, i);
  }
  for (int i = 0; i < count; i += kDoublesWidth) {
    const Doubles base = get(bases, i);
    const Ranges leftReach{get(ranges.shortest[0].data(), firstStep + i), get(ranges.longest[0].data(), firstStep + i)};
    const Ranges rightReach{get(ranges.shortest[1].data(), firstStep + i),
                            get(ranges.longest[1].data(), firstStep + i)};
    const Doubles slack =
        free ? one : (one - base / (leftReach.longest + rightReach.longest)) * splat(rd::kHalfChordShrinkage);
    const Doubles left = drawSide(leftReach, base, rightReach, chanceOf<0>(batch, i), free, slack);
    const Doubles right = drawSide(rightReach, base, {left, left}, chanceOf<1>(batch, i), free, slack);
    const Doubles total = hn::Max(left + right, base),
                  lean = clamped((left - right) * get(inverses, i), {splat(-1), one});
    put(hn::MulAdd(total, lean, base) * half, feet, i);
    put((total - base) * (total + base) * ((one - lean) * (one + lean) * splat(0.25)), squaredHeights, i);
  }
  for (int i = 0; i < count; i += kDoublesWidth) {
    const Doubles3 axis = getVector(batch.base, i);
    Doubles3 outward =
        times(Doubles3{hn::Neg(axis.y), axis.x, splat(0)}, hn::CopySign(one, chanceOf<2>(batch, i) - half));
    if (!planar) {
      Doubles3 normal = getVector(batch.normal, i);
      outward = turnAbout(axis, chanceOf<2>(batch, i), normal);
      putVector(normal, batch.normal, i);
    }
    putVector(timesPlus(axis, get(feet, i), times(outward, hn::Sqrt(get(squaredHeights, i)))), batch.base, i);
  }
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(drawTriangles);

void rd::TriangleBatch::draw(const SideRanges& ranges, int firstStep, int count, bool planar, bool free) {
  HWY_DYNAMIC_DISPATCH(drawTriangles)(*this, ranges, firstStep, count, planar, free);
}

}  // namespace loopwright
#endif
