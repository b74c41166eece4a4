#include "core/model/closure_proof.h"

#include "core/base/flatten.h"

namespace loopwright {
namespace {

/// The largest value of |t (t - 1/2) (t - 1)| / 6 on [0, 1], rounded up: the error of quadratic interpolation.
constexpr double kCubicRemainder = 0.00802;

/// What is left for the motion once the gaps at its ends, and the difference of an angle from its chord, are taken off.
constexpr ClosureGap kRoom{kGapBetweenWaypoints.metres - 2 * kGapAtWaypoints.metres,
                           kGapBetweenWaypoints.radians - 2 * kGapAtWaypoints.radians};

}  // namespace

int ClosureProof::Opening::piecesNeeded() const {
  constexpr int kMostPieces = 64;
  constexpr double kAim = 0.9;
  int pieces = 2;
  while (pieces < kMostPieces && halfway + remainder / pieces > kAim * pieces * pieces) ++pieces;
  return pieces;
}

ClosureProof::ClosureProof(const Mechanism& mechanism, const LaneChain& chain)
    : kinematics_(chain), midpoints_(chain.jointCount) {
  for (const Closure& closure : mechanism.closures) {
    const LaneChain::Anchor a = chain.anchor(closure.frameA, closure.offsetA);
    const LaneChain::Anchor b = chain.anchor(closure.frameB, closure.offsetB);
    loops_.push_back({closure.type, a, b, a.linkFromAnchor.col(3).norm(), b.linkFromAnchor.col(3).norm()});
  }
}

LOOPWRIGHT_FLATTEN ClosureGap ClosureProof::gapInLane(const Loop& loop, int lane) const {
  const Rigid change = kinematics_.pose(loop.a, lane) - kinematics_.pose(loop.b, lane);
  // Angles are measured by their chords.
  const double chord = loop.type == ClosureType::Fixed      ? std::sqrt(change.leftCols<3>().squaredNorm() / 2)
                       : loop.type == ClosureType::Revolute ? change.col(2).norm()
                                                            : 0;
  return {change.col(3).norm(), chord};
}

const std::vector<ClosureProof::Opening>& ClosureProof::openings(const VectorList& waypoints,
                                                                 const std::vector<int>& segments) {
  const int total = static_cast<int>(segments.size()), joints = midpoints_.width();
  openings_.assign(total, {});
  midpoints_.resize(kLanes);
  for (int first = 0; first < total && !loops_.empty(); first += kLanes) {
    const int count = std::min(kLanes, total - first);
    const int* starts = segments.data() + first;
    for (int lane = 0; lane < count; ++lane)
      midpoints_[lane] = (waypoints[starts[lane]].head(joints) + waypoints[starts[lane] + 1].head(joints)) / 2;
    kinematics_.load(midpoints_.data(), joints, count);
    kinematics_.compute(count);
    for (int lane = 0; lane < count; ++lane) {
      boundRates(kinematics_.chain(), waypoints.data(starts[lane]), waypoints.data(starts[lane] + 1), rates_);
      Opening& worst = openings_[first + lane];
      const auto consider = [&](double gap, double thirdDerivative, double room) {
        const Opening own{gap / room, kCubicRemainder * thirdDerivative / room};
        if (!(own.halfway + own.remainder <= worst.halfway + worst.remainder)) worst = own;
      };
      for (const Loop& loop : loops_) {
        const ClosureGap gap = gapInLane(loop, lane);
        const LinkRates &a = rates_[loop.a.link], &b = rates_[loop.b.link];
        consider(gap.metres, a.jerkAt(loop.reachA) + b.jerkAt(loop.reachB), kRoom.metres);
        if (loop.type != ClosureType::Spherical)
          consider(gap.radians, a.spin * a.spin * a.spin + b.spin * b.spin * b.spin, kRoom.radians);
      }
    }
  }
  return openings_;
}

int ClosureProof::firstOpen(const VectorList& waypoints) {
  for (int first = 0; first < waypoints.size() && !loops_.empty(); first += kLanes) {
    const int count = std::min(kLanes, waypoints.size() - first);
    kinematics_.load(waypoints.data(first), waypoints.width(), count);
    kinematics_.compute(count);
    for (int lane = 0; lane < count; ++lane)
      for (const Loop& loop : loops_)
        if (!gapInLane(loop, lane).within(kGapAtWaypoints)) return first + lane;
  }
  return waypoints.size();
}

std::vector<ClosureGap> ClosureProof::curvatures(const ConfigView& from, const ConfigView& to) {
  boundRates(kinematics_.chain(), from.data(), to.data(), rates_);
  std::vector<ClosureGap> bounds;
  for (const Loop& loop : loops_) {
    const LinkRates &a = rates_[loop.a.link], &b = rates_[loop.b.link];
    bounds.push_back({a.accelerationAt(loop.reachA) + b.accelerationAt(loop.reachB),
                      loop.type == ClosureType::Spherical ? 0 : a.spin * a.spin + b.spin * b.spin});
  }
  return bounds;
}

}  // namespace loopwright
