// The separating-axis test on oriented boxes in SIMD lanes. Highway compiles this once for each instruction set, which
// is why its guard toggles.
#if defined(LOOPWRIGHT_BOX_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef LOOPWRIGHT_BOX_MATH_INL_H
#undef LOOPWRIGHT_BOX_MATH_INL_H
#else
#define LOOPWRIGHT_BOX_MATH_INL_H
#endif

#include "core/collision/box_tree.h"
#include "core/model/lane_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

using FloatTag = hn::CappedTag<float, kLanes>;
using Floats = hn::Vec<FloatTag>;
using Floats3 = Triple<Floats>;
inline constexpr int kFloatsWidth = static_cast<int>(hn::MaxLanes(FloatTag()));

struct Boxes {
  Floats3 axis[3];
  Floats3 centre;
  Floats half[3];
};

template <class Read>
HWY_INLINE Boxes readBoxes(const Read& read) {
  return {{{read(0), read(1), read(2)}, {read(3), read(4), read(5)}, {read(6), read(7), read(8)}},
          {read(9), read(10), read(11)},
          {read(12), read(13), read(14)}};
}

HWY_INLINE Boxes loadBoxes(const BoxLanes& lanes, int first) {
  return readBoxes([&](int i) { return hn::Load(FloatTag(), (i < 12 ? lanes.pose[i] : lanes.half[i - 12]) + first); });
}

HWY_INLINE unsigned bitsOf(hn::Mask<FloatTag> mask) {
  std::uint8_t bits[8] = {};
  hn::StoreMaskBits(FloatTag(), mask, bits);
  return bits[0];
}

/// A lower bound on the distance between the boxes where they are apart; negative where they overlap.
/// It may stop early once every lane is past `enough`.
HWY_INLINE Floats gapBetween(const Boxes& a, const Boxes& b, Floats enough) {
  const Floats3 offset = minus(b.centre, a.centre);
  Floats turn[3][3], spread[3][3], along[3];
  Floats gap = hn::Set(FloatTag(), -HUGE_VALF);
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i) {
    along[i] = dot(offset, a.axis[i]);
    Floats room = hn::Abs(along[i]) - a.half[i];
#pragma GCC unroll 3
    for (int j = 0; j < 3; ++j) {
      turn[i][j] = dot(a.axis[i], b.axis[j]);
      spread[i][j] = hn::Abs(turn[i][j]);
      room = hn::NegMulAdd(b.half[j], spread[i][j], room);
    }
    gap = hn::Max(gap, room);
  }
#pragma GCC unroll 3
  for (int j = 0; j < 3; ++j) {
    const Floats reach =
        hn::MulAdd(a.half[0], spread[0][j], hn::MulAdd(a.half[1], spread[1][j], a.half[2] * spread[2][j]));
    gap = hn::Max(gap, hn::Abs(dot(offset, b.axis[j])) - b.half[j] - reach);
  }
  if (hn::AllTrue(FloatTag(), gap > enough)) return gap;
    // The cross products of two axes are no longer than 1, so leaving them unscaled only understates a gap.
#pragma GCC unroll 9
  for (int k = 0; k < 9; ++k) {
    const int i = k / 3, i1 = (i + 1) % 3, i2 = (i + 2) % 3, j = k % 3, j1 = (j + 1) % 3, j2 = (j + 2) % 3;
    Floats room = hn::Abs(hn::NegMulAdd(along[i1], turn[i2][j], along[i2] * turn[i1][j]));
    room = hn::NegMulAdd(a.half[i1], spread[i2][j], hn::NegMulAdd(a.half[i2], spread[i1][j], room));
    room = hn::NegMulAdd(b.half[j1], spread[i][j2], hn::NegMulAdd(b.half[j2], spread[i][j1], room));
    gap = hn::Max(gap, room);
  }
  return gap;
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
