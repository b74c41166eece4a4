#include "core/strategies/chains/closure_range.h"

namespace loopwright {
namespace {

using Kind = ik::LoopJoint::Kind;

/// Shells are widened by this, so that rounding excludes nothing.
constexpr double kPadding = 1e-7;
/// A range of more turns than this is not worth cutting into pieces.
constexpr double kMostTurns = 16;

Shell rigid(const Vector3& from, const Vector3& to) {
  const double length = (to - from).norm();
  return {length, length, length * length};
}

/// Keeps of `range` what lies between `near` and `far` from `middle`, or from a whole turn away if `periodic`.
void keepBand(double middle, double near, double far, bool periodic, Intervals& range, Intervals& kept) {
  kept.clear();
  for (const Interval& piece : range) {
    double centre = periodic ? middle + kTurn * std::ceil((piece.lower - middle - kPi) / kTurn) : middle;
    do {
      for (const Interval& band : {Interval{centre - far, centre - near}, Interval{centre + near, centre + far}}) {
        const Interval common{std::max(piece.lower, band.lower), std::min(piece.upper, band.upper)};
        if (common.lower <= common.upper) kept.push_back(common);
      }
      centre += kTurn;
    } while (periodic && centre - kPi < piece.upper);
  }
  std::swap(range, kept);
}

}  // namespace

void ReachTest::narrow(const Vector3& centreSeen, Intervals& range, Intervals& scratch) const {
  const double least = shell.inner * shell.inner, most = shell.outer * shell.outer;
  if (slides) {
    const Vector3 gap = (basis * (centreSeen - moving)).cwiseProduct(counted);
    const double aside = gap.head<2>().squaredNorm();
    if (aside > most) return range.clear();
    return keepBand(sense * gap.z(), std::sqrt(std::max(least - aside, 0.0)), std::sqrt(most - aside), false, range,
                    scratch);
  }
  // The squared distance is mean - swing * cos(angle - phase).
  const double mean = moving.squaredNorm() + centreSeen.squaredNorm() - 2 * moving.z() * centreSeen.z();
  const double along = moving.head<2>().dot(centreSeen.head<2>()), across = moving.cross(centreSeen).z();
  const double swing = 2 * std::sqrt(along * along + across * across);
  if (mean - swing > most || mean + swing < least) return range.clear();
  const bool cutsNear = mean - swing<least, cutsFar = mean + swing> most;
  if ((!cutsNear && !cutsFar) || range.back().upper - range.front().lower > kMostTurns * kTurn) return;
  const auto angleAt = [&](double squared) { return std::acos(std::clamp((mean - squared) / swing, -1.0, 1.0)); };
  keepBand(sense * std::atan2(across, along), cutsNear ? angleAt(least) : 0, cutsFar ? angleAt(most) : kPi, true, range,
           scratch);
}

double ReachTest::distanceAt(const Vector3& centreSeen, double value) const {
  const ik::Axis axis{.slides = slides};
  return (moved(axis, ik::Move::of(axis, sense * value), moving) - centreSeen).norm();
}

OpenedLoop::OpenedLoop(const ik::LoopSet& set, const ik::Loop& loop, int first, int last) : loop_(loop) {
  // The link where the two sides part, unless the run passes it; then the one opposite the run.
  root_ = last < loop.size() ? 0 : (last + 1 - loop.size() + first) / 2;
  firstInner_ = first - root_;
  lastInner_ = last - root_;
  layOut(set);
  chooseAnchors();
  sumShells();
}

void OpenedLoop::layOut(const ik::LoopSet& set) {
  Pose frame = Pose::Identity();
  for (int i = 0; i < loop_.size(); ++i) {
    const ik::LoopJoint& here = joint(i);
    Station station{frame, frame};
    if (here.kind == Kind::Slides) {
      const Joint& variable = set.variables[here.variable];
      const double half = (variable.upper - variable.lower) / 2;
      const double stroke = here.multiplier == 0 ? 0 : std::abs(here.multiplier) * half;
      here.move(station.after, here.offset + (std::isfinite(half) ? here.multiplier * (variable.lower + half) : 0));
      station.stroke = {0, stroke, stroke * stroke};
    }
    frame = station.after * here.toNext;
    stations_.push_back(station);
  }
}

/// Shells are tight when the anchors are near each other: where axes meet, and otherwise on their common normal.
void OpenedLoop::chooseAnchors() {
  std::vector<int> pivots;
  for (int i = 0; i < loop_.size(); ++i)
    if (joint(i).kind != Kind::Slides) pivots.push_back(i);
  Vector3 previous = Vector3::Zero();
  for (size_t k = 0; k < pivots.size(); ++k) {
    const ik::Axis own = axis(pivots[k]);
    const auto onAxis = [&](const Vector3& point) -> Vector3 { return point - own.across(point - own.point); };
    Vector3 anchor = onAxis(previous);
    double nearest = HUGE_VAL;
    for (const size_t neighbour : {k + 1, k - 1}) {
      if (neighbour >= pivots.size()) continue;
      const ik::Axis other = axis(pivots[neighbour]);
      const bool ball = joint(pivots[neighbour]).kind == Kind::Ball;
      if (!ball && own.direction.cross(other.direction).norm() < 0.1) continue;
      const Vector3 foot = ball ? onAxis(other.point) : nearestPoint(own, other);
      const double gap = ball ? own.distanceTo(other.point) : other.distanceTo(foot);
      if (gap < nearest - 1e-3) std::tie(anchor, nearest) = std::pair(foot, gap);
    }
    previous = stations_[pivots[k]].anchor = joint(pivots[k]).kind == Kind::Ball ? own.point : anchor;
  }
  // A slide moves all points alike, so it borrows the next anchor.
  for (int i = loop_.size() - 1; i >= 0; --i) {
    if (joint(i).kind == Kind::Slides) stations_[i].anchor = previous;
    previous = stations_[i].anchor;
  }
}

void OpenedLoop::sumShells() {
  const auto extend = [&](int from, int to) {
    Station& station = stations_[to];
    station.toPivot = stations_[from].toPivot + rigid(stations_[from].anchor, station.anchor) + station.stroke;
  };
  for (int i = pivot() - 1; i >= 0; --i) extend(i + 1, i);
  for (int i = pivot() + 1; i < loop_.size(); ++i) extend(i - 1, i);
}

ReachTest OpenedLoop::testFor(int front, int back, bool backward) const {
  const int own = backward ? back : front, other = backward ? front : back, inward = backward ? -1 : 1;
  const auto innerSide = [&](int index) { return index == back ? stations_[index].before : stations_[index].after; };
  const Matrix3 toOwn = innerSide(own).linear().transpose();
  ReachTest test{loop_.closure, front, back, backward, joint(own).kind == Kind::Slides, inward * joint(own).multiplier};

  // Slides at right angles that follow a slide, as in a floating joint, leave only the gap across them to count.
  int next = own + inward;
  for (int row = 0; row < 2 && test.slides && joint(next).kind == Kind::Slides && next + inward != pivot(); ++row) {
    const Vector3 direction = toOwn * axis(next).direction;
    if (std::abs(direction.z()) > 1e-9 || (row == 1 && std::abs(test.basis.row(0).dot(direction)) > 1e-9)) break;
    test.basis.row(row) = direction;
    test.basis.row(1 - row) = Vector3::UnitZ().cross(direction);
    test.counted[row] = 0;
    next += inward;
  }

  // The next joint swings the anchor after it round a circle, or along a line. The centre of that is what moves.
  const Station& beyond = stations_[next + inward];
  Vector3 moving = beyond.anchor;
  if (joint(next).kind == Kind::Ball) moving = stations_[next].anchor;
  if (joint(next).kind == Kind::Turns) moving -= axis(next).across(moving - axis(next).point);
  test.moving = innerSide(own).inverse() * moving;
  test.centre = (backward ? stations_[other].before : stations_[other].after).inverse() * stations_[other].anchor;
  test.shell = rigid(moving, beyond.anchor) + stations_[next].stroke + beyond.toPivot + stations_[pivot()].stroke +
               stations_[other].toPivot;
  test.shell.inner = test.counted.prod() == 0 ? 0 : std::max(test.shell.inner - kPadding, 0.0);
  test.shell.outer += kPadding;
  return test;
}

}  // namespace loopwright
