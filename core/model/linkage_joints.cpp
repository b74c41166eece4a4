#include "core/model/linkage_joints.h"

#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/model/linkage_joints.cpp"
#include <hwy/foreach_target.h>

#include "core/model/lane_math-inl.h"
#include "core/model/linkage_layout.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

/// `atan2`, by a Taylor series about the nearest sixteenth of a turn: one division, and half the wait of Highway's.
HWY_INLINE Doubles angleOf(Doubles x, Doubles y) {
  constexpr double kTangents[] = {0.198912367379658, std::numbers::sqrt2 - 1, 0.668178637919299};  // Of 1, 2, 3 pi/16.
  const Doubles small = hn::Min(hn::Abs(x), hn::Abs(y)), large = hn::Max(hn::Abs(x), hn::Abs(y)) + splat(1e-300);
  const auto once = small > large * splat(kTangents[0]), twice = small > large * splat(kTangents[2]);
  const Doubles turn = hn::IfThenElse(twice, splat(1), hn::IfThenElseZero(once, splat(kTangents[1])));
  const Doubles rest = hn::NegMulAdd(turn, large, small) / hn::MulAdd(turn, small, large);
  const Doubles square = rest * rest, fourth = square * square;
  Doubles even = splat(1.0 / 21), odd = splat(1.0 / 23);
#pragma GCC unroll 5
  for (int n = 17; n > 0; n -= 4) {
    even = hn::MulAdd(even, fourth, splat(1.0 / n));
    odd = hn::MulAdd(odd, fourth, splat(1.0 / (n + 2)));
  }
  Doubles angle = hn::MulAdd(hn::NegMulAdd(odd, square, even), rest,
                             hn::IfThenElse(twice, splat(kPi / 4), hn::IfThenElseZero(once, splat(kPi / 8))));
  angle = hn::IfThenElse(hn::Abs(y) > hn::Abs(x), splat(kPi / 2) - angle, angle);
  return hn::CopySign(hn::IfThenElse(x < splat(0), splat(kPi) - angle, angle), y);
}

/// Gathers vectors to take all their angles at once, which fills the lanes even for one shape.
struct AngleBatch {
  static constexpr int kSize = 256;

  alignas(64) double x[kSize];
  alignas(64) double y[kSize];
  alignas(64) double angle[kSize];

  void compute(int count) {
    const DoubleTag tag;
    for (int first = 0; first < count; first += kDoublesWidth) {
      const auto used = hn::FirstN(tag, count - first);
      const Doubles up = hn::IfThenElseZero(used, hn::Load(tag, y + first));
      hn::Store(angleOf(hn::IfThenElseZero(used, hn::Load(tag, x + first)), up), tag, angle + first);
    }
  }
};

template <int Count>
class AngleFinder {
 public:
  AngleFinder(const LinkageLayout& layout, const LinkageJoints::Shapes& shapes, const int* slots, double* bases)
      : members_(layout.members), shapes_(shapes), slots_(slots), bases_(bases), seat_(ballJointSeat()) {}

  /// Each member has one angle in the plane and two in space.
  template <int Angles>
  void run() {
    constexpr int kEach = Angles * Count, kMost = AngleBatch::kSize / kEach;
    if (Angles == 2)
      for (int i = 0; i < 9 * Count; ++i) bases_[i] = seat_.data()[i / Count];
    for (int first = 0, total = static_cast<int>(members_.size()); first < total; first += kMost) {
      const int count = std::min(kMost, total - first);
      for (int i = 0; i < count; ++i)
        for (int lane = 0; lane < Count; lane += kWidth)
          Angles == 1 ? aimPin(first + i, lane, i * kEach + lane) : aimBall(first + i, lane, i * kEach + lane);
      batch_.compute(count * kEach);
      double* const configs = shapes_.configs;
      const size_t stride = shapes_.stride;
      for (int i = 0; i < count; ++i) {
        const int joint = members_[first + i].joint;
        if (joint < 0) continue;
#pragma GCC unroll 16
        for (int k = 0; k < kEach; ++k)
          configs[k / Angles * stride + joint + k % Angles] = batch_.angle[i * kEach + k % Angles * Count + k / Angles];
      }
    }
  }

 private:
  using Tag = hn::CappedTag<double, Count>;
  using Numbers = hn::Vec<Tag>;
  using Vectors = Triple<Numbers>;
  static constexpr int kWidth = static_cast<int>(hn::MaxLanes(Tag()));

  static HWY_INLINE Numbers all(double value) { return hn::Set(Tag(), value); }
  static HWY_INLINE void put(Numbers value, double* at) { hn::StoreU(value, Tag(), at); }
  static HWY_INLINE Vectors vectorAt(const double* numbers, int index, int lane) {
    const double* at = numbers + 3 * Count * index + lane;
    return {hn::LoadU(Tag(), at), hn::LoadU(Tag(), at + Count), hn::LoadU(Tag(), at + 2 * Count)};
  }
  HWY_INLINE Vectors barOf(const Member& member, int lane) const {
    return minus(vectorAt(shapes_.nodes, member.to, lane), vectorAt(shapes_.nodes, member.from, lane));
  }

  HWY_INLINE void aimPin(int index, int lane, int at) {
    const Member& member = members_[index];
    const Vectors bar = barOf(member, lane);
    const Vectors before = member.parent < 0 ? Vectors{all(1), all(0), all(0)} : barOf(members_[member.parent], lane);
    put(hn::MulAdd(before.x, bar.x, before.y * bar.y), batch_.x + at);
    put(cross(before, bar).z, batch_.y + at);
  }

  HWY_INLINE void aimBall(int index, int lane, int at) {
    const Member& member = members_[index];
    const Vectors bar = barOf(member, lane), along = times(bar, all(1) / hn::Sqrt(dot(bar, bar)));
    const int base = member.parent < 0 ? 0 : 3 * slots_[member.parent];
    const Vectors baseX = vectorAt(bases_, base, lane), baseY = vectorAt(bases_, base + 1, lane);
    // At a pole any yaw will do, and the small number picks one.
    const Numbers x = dot(baseX, along) + all(1e-100), y = dot(baseY, along);
    const Numbers squared = hn::MulAdd(x, x, y * y), level = hn::Sqrt(squared), inverse = level * (all(1) / squared);
    put(x, batch_.x + at);
    put(y, batch_.y + at);
    put(level, batch_.x + at + Count);
    put(hn::Neg(dot(vectorAt(bases_, base + 2, lane), along)), batch_.y + at + Count);
    const Vectors pitchAxis = minus(times(baseY, x), times(baseX, y)), up = cross(along, pitchAxis);
#pragma GCC unroll 3
    for (int k = 0; k < 3; ++k) {
      const Vectors across = timesPlus(pitchAxis, all(seat_(1, k)), times(up, all(seat_(2, k))));
      const Vectors axis = timesPlus(across, inverse, times(along, all(seat_(0, k))));
      double* out = bases_ + 3 * Count * (3 * slots_[index] + k) + lane;
      put(axis.x, out);
      put(axis.y, out + Count);
      put(axis.z, out + 2 * Count);
    }
  }

  const std::span<const Member> members_;
  const LinkageJoints::Shapes shapes_;
  const int* const slots_;
  double* const bases_;
  const Matrix3 seat_;
  AngleBatch batch_;
};

void findAngles(const LinkageLayout& layout, const LinkageJoints::Shapes& shapes, const int* slots, double* bases) {
  if (shapes.count == 1) {
    AngleFinder<1> finder(layout, shapes, slots, bases);
    layout.planar() ? finder.run<1>() : finder.run<2>();
  } else {
    AngleFinder<kLanes> finder(layout, shapes, slots, bases);
    layout.planar() ? finder.run<1>() : finder.run<2>();
  }
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(findAngles);

LinkageJoints::LinkageJoints(const LinkageLayout& layout)
    : layout_(layout), slots_(layout.planar() ? 0 : layout.members.size(), 1) {
  for (int i = 0; i < std::ssize(layout.members); ++i) {
    const Member& member = layout.members[i];
    if (member.slides) sliding_.push_back(i);
    if (!layout.planar() && member.parent >= 0 && member.parent != i - 1 && slots_[member.parent] == 1)
      slots_[member.parent] = slotCount_++;
  }
}

void LinkageJoints::find(const Shapes& shapes) {
  bases_.resize(std::max<size_t>(bases_.size(), 9 * slotCount_ * shapes.count / kLanes + 1));
  HWY_DYNAMIC_DISPATCH(findAngles)(layout_, shapes, slots_.data(), bases_.data()->lane);
  for (int k = 0; k < shapes.count; ++k) {
    const auto node = [&](int index) {
      const double* at = shapes.nodes + 3 * shapes.count * index + k;
      return Vector3(at[0], at[shapes.count], at[2 * shapes.count]);
    };
    double* q = shapes.configs + k * shapes.stride;
    for (int axis = 0; layout_.floats() && axis < layout_.graph.dimension; ++axis)
      q[layout_.rootJoint + axis] = node(0)[axis];
    for (const int index : sliding_) {
      const Member& member = layout_.members[index];
      q[layout_.lengthJoint(member)] =
          layout_.graph.bars[member.bar].length.clamp((node(member.to) - node(member.from)).norm());
    }
  }
}

}  // namespace loopwright
#endif
