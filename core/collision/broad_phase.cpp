#include "core/collision/broad_phase.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/collision/broad_phase.cpp"
#include <hwy/foreach_target.h>

#include "core/collision/box_math-inl.h"

#ifndef LOOPWRIGHT_BROAD_PHASE_LIMITS  // Highway reads this file once for each instruction set.
#define LOOPWRIGHT_BROAD_PHASE_LIMITS
namespace loopwright {
// Above these, a tree is quicker than a list of all pairs.
constexpr int kMostSolidsForPairList = 48;
constexpr int kMostObstaclesForPairList = 16;
}  // namespace loopwright
#endif

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

using Placed = BroadPhase::Placed;

void placeBoxes(const CollisionModel& model, const LanePose* links, int count, Placed* placed) {
  const hn::Rebind<float, DoubleTag> narrow;
  for (int i = 0; i < model.movingCount(); ++i) {
    const Solid& solid = model.solids()[i];
    for (int first = 0; first < count; first += kDoublesWidth) {
      const PoseLanes box = composeLanes(links[solid.anchor.link], first, solid.linkFromBox);
      const auto keep = [&](const Doubles3& column, int entry) {
        hn::Store(hn::DemoteTo(narrow, column.x), narrow, placed[i].boxes.pose[entry] + first);
        hn::Store(hn::DemoteTo(narrow, column.y), narrow, placed[i].boxes.pose[entry + 1] + first);
        hn::Store(hn::DemoteTo(narrow, column.z), narrow, placed[i].boxes.pose[entry + 2] + first);
      };
      keep(box.x, 0);
      keep(box.y, 3);
      keep(box.z, 6);
      keep(box.origin, 9);
    }
  }
}

/// Sets each lane's margin to half the farthest that the box travels to a neighbouring lane, plus `bend`.
void marginsForMotion(Placed* placed, int solids, int count, const double* bend) {
  const FloatTag tag;
  for (int i = 0; i < solids; ++i) {
    const BoxLanes& boxes = placed[i].boxes;
    float travel[kLanes + 1] = {};  // Entry k + 1 is from lane k to lane k + 1.
    for (int first = 0; first < count; first += kFloatsWidth) {
      // The last lane's neighbour is the next row's first number; that result is masked away.
      const auto change = [&](int entry) {
        const float* lanes = &boxes.pose[0][0] + entry * kLanes + first;
        return hn::LoadU(tag, lanes + 1) - hn::Load(tag, lanes);
      };
      const auto length = [&](int entry) {
        const Floats3 moved{change(entry), change(entry + 1), change(entry + 2)};
        return hn::Sqrt(dot(moved, moved));
      };
      Floats sum = length(9);
      for (int axis = 0; axis < 3; ++axis) sum = hn::MulAdd(length(3 * axis), hn::Load(tag, boxes.half[axis]), sum);
      hn::StoreU(hn::IfThenElseZero(hn::FirstN(tag, count - 1 - first), sum), tag, travel + first + 1);
    }
    for (int lane = 0; lane < kLanes; ++lane)
      placed[i].margin[lane] = std::max(travel[lane], travel[lane + 1]) / 2 + static_cast<float>(bend[i]);
  }
}

/// Widens the margins by the round-off of single precision, and bounds each solid over all lanes.
void boundBoxes(Placed* placed, int solids, int count, FloatBounds* bounds) {
  const FloatTag tag;
  for (int i = 0; i < solids; ++i) {
    const Floats far = hn::Set(tag, HUGE_VALF);
    Floats lower[3] = {far, far, far}, negatedUpper[3] = {far, far, far};
    for (int first = 0; first < count; first += kFloatsWidth) {
      const Boxes box = loadBoxes(placed[i].boxes, first);
      const Floats distance = hn::Abs(box.centre.x) + hn::Abs(box.centre.y) + hn::Abs(box.centre.z);
      const Floats margin = hn::MulAdd(distance, hn::Set(tag, 2e-6F), hn::Load(tag, placed[i].margin + first));
      hn::Store(margin, tag, placed[i].margin + first);
      const auto used = hn::FirstN(tag, count - first);
      const auto extend = [&](int axis, Floats Floats3::*component) {
        Floats half = margin;
        for (int side = 0; side < 3; ++side)
          half = hn::MulAdd(hn::Abs(box.axis[side].*component), box.half[side], half);
        const Floats centre = box.centre.*component;
        lower[axis] = hn::Min(lower[axis], hn::IfThenElse(used, centre - half, far));
        negatedUpper[axis] = hn::Min(negatedUpper[axis], hn::IfThenElse(used, hn::Neg(centre + half), far));
      };
      extend(0, &Floats3::x);
      extend(1, &Floats3::y);
      extend(2, &Floats3::z);
    }
    const auto least = [&](Floats values) { return hn::GetLane(hn::MinOfLanes(tag, values)); };
    bounds[i].lower = {least(lower[0]), least(lower[1]), least(lower[2]), 0};
    bounds[i].upper = {-least(negatedUpper[0]), -least(negatedUpper[1]), -least(negatedUpper[2]), 0};
  }
}

/// Appends the listed pairs whose bounds meet, testing each solid against all moving ones at once.
void listMeeting(const FloatBounds* bounds, int moving, const std::vector<std::uint64_t>& partners,
                 std::vector<BroadPhase::Candidate>& candidates) {
  const hn::CappedTag<float, 16> tag;
  const int width = static_cast<int>(hn::MaxLanes(tag));
  alignas(64) float lower[3][kMostSolidsForPairList] = {}, upper[3][kMostSolidsForPairList] = {};
  for (int a = 0; a < moving; ++a)
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; ++axis) {
      lower[axis][a] = bounds[a].lower[axis];
      upper[axis][a] = bounds[a].upper[axis];
    }
  for (int b = static_cast<int>(partners.size()) - 1; b > 0; --b) {
    std::uint64_t meeting = 0;
    for (int first = 0; first < std::min(b, moving); first += width) {
      const auto gap = [&](int axis) {
        return hn::Max(hn::Load(tag, lower[axis] + first) - hn::Set(tag, bounds[b].upper[axis]),
                       hn::Set(tag, bounds[b].lower[axis]) - hn::Load(tag, upper[axis] + first));
      };
      std::uint8_t bits[8] = {};
      hn::StoreMaskBits(tag, hn::Max(gap(0), hn::Max(gap(1), gap(2))) <= hn::Zero(tag), bits);
      meeting |= static_cast<std::uint64_t>(bits[0] | bits[1] << 8) << first;
    }
    for (meeting &= partners[b]; meeting != 0; meeting ^= std::bit_floor(meeting))
      candidates.push_back({63 - std::countl_zero(meeting), b});
  }
}

/// Fills in each candidate's lanes, drops those that have none, and returns how many are left.
size_t keepNear(const Placed* placed, int count, BroadPhase::Candidate* candidates, size_t size) {
  size_t kept = 0;
  for (size_t i = 0; i < size; ++i) {
    const Placed &a = placed[candidates[i].a], &b = placed[candidates[i].b];
    unsigned lanes = 0;
    for (int first = 0; first < count; first += kFloatsWidth) {
      const Floats margin = hn::Load(FloatTag(), a.margin + first) + hn::Load(FloatTag(), b.margin + first);
      const Floats enough =
          hn::IfThenElse(hn::FirstN(FloatTag(), count - first), margin, hn::Set(FloatTag(), -HUGE_VALF));
      lanes |= bitsOf(gapBetween(loadBoxes(a.boxes, first), loadBoxes(b.boxes, first), enough) <= enough) << first;
    }
    candidates[kept] = {candidates[i].a, candidates[i].b, lanes};
    kept += lanes != 0 ? 1 : 0;
  }
  return kept;
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(placeBoxes);
HWY_EXPORT(marginsForMotion);
HWY_EXPORT(boundBoxes);
HWY_EXPORT(listMeeting);
HWY_EXPORT(keepNear);

void BroadPhase::prepare() {
  if (!placed_.empty()) return;
  placed_.resize(model_.solidCount());
  for (const Solid& solid : model_.solids()) bounds_.push_back(boundsOf(solid, Rigid::Identity()));
  for (int i = 0; i < model_.solidCount(); ++i)
    for (int lane = 0; lane < kLanes; ++lane)
      placed_[i].boxes.set(lane, {model_.solids()[i].linkFromBox, model_.solids()[i].box.half});
  if (model_.movingCount() > kMostSolidsForPairList) return;
  listsObstacles_ = model_.solidCount() - model_.movingCount() <= kMostObstaclesForPairList;
  partners_.resize(listsObstacles_ ? model_.solidCount() : model_.movingCount());
  for (int b = 1; b < std::ssize(partners_); ++b)
    for (int a = 0; a < std::min(b, model_.movingCount()); ++a)
      if (model_.mayMeet(a, b)) partners_[b] |= std::uint64_t{1} << a;
}

std::vector<BroadPhase::Candidate>& BroadPhase::atRest(const LaneKinematics& kinematics, int count, double clearance) {
  prepare();
  HWY_DYNAMIC_DISPATCH(placeBoxes)(model_, kinematics.poses().data(), count, placed_.data());
  for (int i = 0; i < model_.movingCount(); ++i) std::ranges::fill(placed_[i].margin, static_cast<float>(clearance));
  return gather(count);
}

std::vector<BroadPhase::Candidate>& BroadPhase::inMotion(const LaneKinematics& kinematics, int count,
                                                         const std::vector<double>& bend) {
  prepare();
  HWY_DYNAMIC_DISPATCH(placeBoxes)(model_, kinematics.poses().data(), count, placed_.data());
  HWY_DYNAMIC_DISPATCH(marginsForMotion)(placed_.data(), model_.movingCount(), count, bend.data());
  return gather(count);
}

std::vector<BroadPhase::Candidate>& BroadPhase::gather(int count) {
  const int moving = model_.movingCount();
  HWY_DYNAMIC_DISPATCH(boundBoxes)(placed_.data(), moving, count, bounds_.data());
  candidates_.clear();
  const auto consider = [&](int a, int b) {
    if (a < b && model_.mayMeet(a, b)) candidates_.push_back({a, b});
  };
  // Outer links against obstacles first: they are the likeliest to touch.
  for (int a = moving - 1; a >= 0 && !listsObstacles_; --a)
    model_.obstacles().forEachMeeting(bounds_[a], [&](int obstacle) { consider(a, moving + obstacle); });
  if (moving > kMostSolidsForPairList) {
    movingTree_.refit(bounds_.data(), moving);
    for (int a = 0; a < moving; ++a) movingTree_.forEachMeeting(bounds_[a], [&](int b) { consider(a, b); });
  } else {
    HWY_DYNAMIC_DISPATCH(listMeeting)(bounds_.data(), moving, partners_, candidates_);
  }
  candidates_.resize(HWY_DYNAMIC_DISPATCH(keepNear)(placed_.data(), count, candidates_.data(), candidates_.size()));
  return candidates_;
}

}  // namespace loopwright
#endif
