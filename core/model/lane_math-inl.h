// Vectors and poses with one configuration in each SIMD lane. Highway compiles this once for each instruction set,
// which is why its guard toggles.
#if defined(LOOPWRIGHT_LANE_MATH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef LOOPWRIGHT_LANE_MATH_INL_H
#undef LOOPWRIGHT_LANE_MATH_INL_H
#else
#define LOOPWRIGHT_LANE_MATH_INL_H
#endif

#include <hwy/highway.h>

#include "core/model/lane_chain.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using DoubleTag = hn::CappedTag<double, kLanes>;
using Doubles = hn::Vec<DoubleTag>;
inline constexpr int kDoublesWidth = static_cast<int>(hn::MaxLanes(DoubleTag()));

HWY_INLINE Doubles splat(double value) { return hn::Set(DoubleTag(), value); }
HWY_INLINE Doubles load(const Lanes& lanes, int first) { return hn::Load(DoubleTag(), lanes.lane + first); }
HWY_INLINE void store(Doubles value, Lanes& lanes, int first) { hn::Store(value, DoubleTag(), lanes.lane + first); }

template <class V>
struct Triple {
  V x, y, z;
};
using Doubles3 = Triple<Doubles>;

template <class V>
HWY_INLINE Triple<V> plus(const Triple<V>& a, const Triple<V>& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
template <class V>
HWY_INLINE Triple<V> minus(const Triple<V>& a, const Triple<V>& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
template <class V>
HWY_INLINE Triple<V> times(const Triple<V>& a, V factor) {
  return {a.x * factor, a.y * factor, a.z * factor};
}
template <class V>
HWY_INLINE Triple<V> timesPlus(const Triple<V>& a, V factor, const Triple<V>& b) {
  return {hn::MulAdd(a.x, factor, b.x), hn::MulAdd(a.y, factor, b.y), hn::MulAdd(a.z, factor, b.z)};
}
template <class V>
HWY_INLINE V dot(const Triple<V>& a, const Triple<V>& b) {
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}
template <class V>
HWY_INLINE Triple<V> cross(const Triple<V>& a, const Triple<V>& b) {
  return {hn::NegMulAdd(a.z, b.y, a.y * b.z), hn::NegMulAdd(a.x, b.z, a.z * b.x), hn::NegMulAdd(a.y, b.x, a.x * b.y)};
}

struct PoseLanes {
  Doubles3 x, y, z, origin;
};

HWY_INLINE Doubles3 loadColumn(const LanePose& pose, int column, int first) {
  const Lanes* entry = pose.entry + 3 * column;
  return {load(entry[0], first), load(entry[1], first), load(entry[2], first)};
}

HWY_INLINE void storeColumn(const Doubles3& value, Lanes* entry, int first) {
  store(value.x, entry[0], first);
  store(value.y, entry[1], first);
  store(value.z, entry[2], first);
}

HWY_INLINE PoseLanes composeLanes(const LanePose& pose, int first, const Rigid& offset) {
  const Doubles3 x = loadColumn(pose, 0, first), y = loadColumn(pose, 1, first), z = loadColumn(pose, 2, first);
  const double* m = offset.data();
  const auto turned = [&](const double* v) {
    return timesPlus(x, splat(v[0]), timesPlus(y, splat(v[1]), times(z, splat(v[2]))));
  };
  return {turned(m), turned(m + 3), turned(m + 6), plus(turned(m + 9), loadColumn(pose, 3, first))};
}

/// Taylor series of the half angle, then the double-angle formulas: exact to a few units in the last place, and
/// quicker than Highway's separate sine and cosine.
HWY_INLINE void sineAndCosine(Doubles angle, Doubles& sine, Doubles& cosine) {
  const Doubles half = hn::NegMulAdd(hn::Round(angle * splat(1 / kTurn)), splat(kPi), angle * splat(0.5));
  const Doubles square = half * half;
  static constexpr auto kSeries = [] {
    std::array<double, 22> terms{1, 1};
    for (int n = 2; n < 22; ++n) terms[n] = -terms[n - 2] / (n * (n - 1));
    return terms;
  }();
  Doubles odd = splat(kSeries[21]), even = splat(kSeries[20]);
#pragma GCC unroll 10
  for (int n = 18; n >= 0; n -= 2) {
    odd = hn::MulAdd(odd, square, splat(kSeries[n + 1]));
    even = hn::MulAdd(even, square, splat(kSeries[n]));
  }
  odd = odd * half;
  sine = (odd + odd) * even;
  cosine = hn::NegMulAdd(odd + odd, odd, splat(1));
}

/// Forward kinematics of the one vector of lanes that begins at `first`.
HWY_INLINE void moveLinks(const LaneChain& chain, const Lanes* joints, LanePose* poses, int first) {
  const size_t count = chain.links.size();
  // The sines do not depend on each other, so a pass of their own overlaps them. Each link's pose holds them meanwhile.
  for (size_t i = 1; i < count; ++i) {
    const LaneChain::Link& link = chain.links[i];
    Doubles value = hn::MulAdd(load(joints[link.joint], first), splat(link.multiplier), splat(link.offset));
    Doubles cosine = value;
    if (!link.slides) sineAndCosine(value, value, cosine);
    store(value, poses[i].entry[0], first);
    store(cosine, poses[i].entry[1], first);
  }
  for (size_t i = 1; i < count; ++i) {
    const LaneChain::Link& link = chain.links[i];
    Lanes* entry = poses[i].entry;
    const Doubles sine = load(entry[0], first), cosine = load(entry[1], first);
    const PoseLanes joint = composeLanes(poses[link.parent], first, link.parentFromJoint);
    storeColumn(joint.z, entry + 6, first);
    if (link.slides) {
      storeColumn(joint.x, entry, first);
      storeColumn(joint.y, entry + 3, first);
      storeColumn(timesPlus(joint.z, sine, joint.origin), entry + 9, first);
    } else {
      storeColumn(timesPlus(joint.x, cosine, times(joint.y, sine)), entry, first);
      storeColumn(minus(times(joint.y, cosine), times(joint.x, sine)), entry + 3, first);
      storeColumn(joint.origin, entry + 9, first);
    }
  }
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
