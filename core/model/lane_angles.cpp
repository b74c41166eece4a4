#include "core/model/lane_angles.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/model/lane_angles.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>

#include "core/model/lane_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

void takeAngles(AngleBatch& batch, int count) {
  const DoubleTag tag;
  for (int first = 0; first < count; first += kDoublesWidth) {
    const auto used = hn::FirstN(tag, count - first);
    const Doubles y = hn::IfThenElseZero(used, hn::Load(tag, batch.y + first)), given = hn::Load(tag, batch.x + first);
    const Doubles x = hn::IfThenElse(hn::And(used, given != splat(0)), given, splat(1e-200));
    const Doubles behind = hn::IfThenElseZero(x < splat(0), hn::CopySign(splat(kPi), y));
    hn::Store(hn::Atan(tag, y / x) + behind, tag, batch.angle + first);
  }
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(takeAngles);

void AngleBatch::compute(int count) { HWY_DYNAMIC_DISPATCH(takeAngles)(*this, count); }

}  // namespace loopwright
#endif
