#include "core/collision/checker.h"

#include "core/base/flatten.h"
#include "core/collision/broad_phase.h"
#include "core/collision/pair_motion.h"
#include "core/collision/pair_tests.h"
#include "core/model/linkage_rules.h"

namespace loopwright {

class CollisionChecker::Implementation {
 public:
  explicit Implementation(const CollisionModel& model)
      : model_(model),
        kinematics_(model.chain()),
        broadPhase_(model),
        motion_(model.chain()),
        rules_(model.mechanism()) {
    // The first batch lays out the scratch memory, which is no work for a search. A long linkage's can wait.
    constexpr int kMostSolidsAtOnce = 256;
    if (model.solidCount() <= kMostSolidsAtOnce)
      candidatesAt(Config::Zero(model.chain().jointCount).eval().data(), 0, 1);
  }

  /// The first of up to `kLanes` configurations that is not free, or `count`.
  int firstBlockedLane(const double* configs, int stride, int count) {
    if (!enabled) return count;
    const std::vector<Candidate>& candidates = candidatesAt(configs, stride, count);
    int lane = 0;
    while (lane < count && !isBlocked(configs + static_cast<size_t>(lane) * stride, lane, candidates)) ++lane;
    return lane;
  }

  unsigned blockedAmong(const VectorList& configs, unsigned wanted) {
    if (!enabled) return 0;
    const std::vector<Candidate>& candidates = candidatesAt(configs.data(), configs.width(), configs.size());
    unsigned blocked = 0;
    for (int lane = 0; lane < configs.size(); ++lane)
      if ((wanted >> lane & 1U) != 0 && isBlocked(configs.data(lane), lane, candidates)) blocked |= 1U << lane;
    return blocked;
  }

  /// Proves the motions between `count` waypoints, up to `kLanes` of them.
  std::optional<Touch> firstTouch(const VectorList& waypoints, int first, int count) {
    if (!enabled) return std::nullopt;
    checks += count - 1;
    kinematics_.load(waypoints.data(first), waypoints.width(), count);
    kinematics_.compute(count);
    boundBends(waypoints, first, count);
    std::optional<Touch> touch;
    int segments = count - 1;
    for (const Candidate& candidate : broadPhase_.inMotion(kinematics_, count, bend_)) {
      const int failed = firstUnproven(candidate, waypoints, first, segments);
      if (failed == segments) continue;
      const auto [a, b] = solidsOf(candidate);
      touch = {first + failed, {std::min(a.frame, b.frame), std::max(a.frame, b.frame)}};
      segments = failed;
    }
    return touch;
  }

  bool enabled = true;
  std::int64_t checks = 0;

 private:
  using Candidate = BroadPhase::Candidate;

  const std::vector<Candidate>& candidatesAt(const double* configs, int stride, int count) {
    kinematics_.load(configs, stride, count);
    kinematics_.compute(count);
    std::vector<Candidate>& candidates = broadPhase_.atRest(kinematics_, count, model_.mechanism().clearance);
    // What blocked the last batch is likely to block this one.
    for (Candidate& candidate : candidates)
      if (candidate.a == lastBlocker_.a && candidate.b == lastBlocker_.b) std::swap(candidate, candidates.front());
    return candidates;
  }

  bool isBlocked(const double* config, int lane, const std::vector<Candidate>& candidates) {
    ++checks;
    if (!rules_.empty() && !rules_.holdAt(config)) return true;
    for (const Candidate& candidate : candidates) {
      if ((candidate.lanes >> lane & 1U) == 0) continue;
      const auto [a, b] = solidsOf(candidate);
      if (!areWithin(a, b, poseOf(a, b, lane), model_.mechanism().clearance, axisOf(candidate))) continue;
      lastBlocker_ = candidate;
      return true;
    }
    return false;
  }

  /// The larger first: a motion is bounded more tightly as that of the smaller solid.
  std::pair<const Solid&, const Solid&> solidsOf(const Candidate& pair) const {
    const Solid &a = model_.solids()[pair.a], &b = model_.solids()[pair.b];
    if (!b.moves() || b.radius > a.radius) return {b, a};
    return {a, b};
  }

  LOOPWRIGHT_FLATTEN Rigid poseOf(const Solid& a, const Solid& b, int lane) const {
    return relative(a.moves() ? kinematics_.pose(a.anchor, lane) : a.anchor.linkFromAnchor,
                    kinematics_.pose(b.anchor, lane));
  }

  /// Pairs may share a slot: any direction is a valid first guess.
  Vector3& axisOf(const Candidate& pair) {
    return axes_[(static_cast<size_t>(pair.a) * (model_.solidCount() | 1) + pair.b) % axes_.size()];
  }

  void boundBends(const VectorList& waypoints, int first, int count) {
    bend_.assign(model_.movingCount(), 0);
    for (int i = first; i + 1 < first + count; ++i) {
      boundRates(model_.chain(), waypoints.data(i), waypoints.data(i + 1), rates_);
      for (int moving = 0; moving < model_.movingCount(); ++moving) {
        const Solid& solid = model_.solids()[moving];
        bend_[moving] = std::max(bend_[moving], rates_[solid.anchor.link].accelerationAt(solid.reach) / 8);
      }
    }
  }

  int firstUnproven(const Candidate& pair, const VectorList& waypoints, int first, int segments) {
    const auto [a, b] = solidsOf(pair);
    motion_.select(a, b);
    Rigid before, after = Rigid::Identity();
    for (int i = 0, posed = -1; i < segments; ++i) {
      if ((pair.lanes >> i & 3U) == 0) continue;
      before = posed == i ? after : poseOf(a, b, i);
      posed = i + 1;
      after = poseOf(a, b, posed);
      if (!motion_.provenApart(waypoints.data(first + i), waypoints.data(first + i + 1), before, after, axisOf(pair)))
        return i;
    }
    return segments;
  }

  const CollisionModel& model_;
  LaneKinematics kinematics_;
  BroadPhase broadPhase_;
  PairMotion motion_;
  LinkageRules rules_;
  std::vector<Vector3> axes_ = std::vector<Vector3>(1024, Vector3::Zero());
  std::vector<LinkRates> rates_;
  std::vector<double> bend_;
  Candidate lastBlocker_;
};

CollisionChecker::CollisionChecker(const CollisionModel& model)
    : implementation_(std::make_unique<Implementation>(model)) {}

CollisionChecker::~CollisionChecker() = default;

bool CollisionChecker::isFree(const ConfigView& q) { return implementation_->firstBlockedLane(q.data(), 0, 1) == 1; }

int CollisionChecker::firstBlocked(const VectorList& configs, int first, int last) {
  for (; first < last; first += kLanes) {
    const int count = std::min(kLanes, last - first);
    const int lane = implementation_->firstBlockedLane(configs.data(first), configs.width(), count);
    if (lane < count) return first + lane;
  }
  return last;
}

unsigned CollisionChecker::blockedAmong(const VectorList& configs, unsigned wanted) {
  return implementation_->blockedAmong(configs, wanted);
}

std::optional<CollisionChecker::Touch> CollisionChecker::firstTouch(const VectorList& waypoints) {
  for (int first = 0; first + 1 < waypoints.size(); first += kLanes - 1)
    if (auto touch = implementation_->firstTouch(waypoints, first, std::min(kLanes, waypoints.size() - first)))
      return touch;
  return std::nullopt;
}

void CollisionChecker::setEnabled(bool enabled) { implementation_->enabled = enabled; }

std::int64_t CollisionChecker::checkCount() const { return implementation_->checks; }

}  // namespace loopwright
