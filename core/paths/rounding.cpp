#include "core/paths/rounding.h"

#include <algorithm>
#include <optional>

#include "core/base/cancelled.h"
#include "core/model/joint_space.h"
#include "core/paths/waypoint_proof.h"

namespace loopwright {
namespace {

constexpr double kSameWaypoint = 1e-8;
constexpr double kChordShare = 0.3;      // Of the tolerance, for dropping waypoints; the rest is for the blends.
constexpr double kLongestReach = 0.45;   // Of a side, so that two blends leave some of it between them.
constexpr double kShortestReach = 2e-4;  // A tighter turn is no quicker than a stop.
constexpr double kReversal = -0.95;      // The cosine of a turn that is taken from rest.
constexpr int kCellsInAll = 1000;
constexpr int kFewestCells = 16;
constexpr int kRefinements = 4;
constexpr double kLongestCell = 0.25;

Path withoutRepeats(const Path& path) {
  Path distinct{path.front()};
  for (const Config& q : path)
    if ((q - distinct.back()).norm() > kSameWaypoint) distinct.push_back(q);
  return distinct;
}

/// First drops the waypoints that the projection makes needless, as Douglas and Peucker simplify a line. Then blends
/// each corner that remains with the widest parabola that is valid.
class Rounder {
 public:
  Rounder(const World& world, const Path& path, double tolerance, std::stop_token stop)
      : path_(withoutRepeats(path)),
        tolerance_(tolerance),
        stop_(std::move(stop)),
        projector_(world.mechanism),
        proof_(world) {
    for (size_t i = 1; i < path_.size(); ++i) covered_.push_back(covered_.back() + (path_[i] - path_[i - 1]).norm());
  }

  Curve run() {
    findSides();
    Curve curve;
    for (size_t i = 0; i < sides_.size(); ++i)
      if (i + 1 == sides_.size() || !blend(sides_[i], sides_[i + 1], curve)) {
        curve.push_back(std::move(sides_[i].rest));
        curve.back().endsAtRest = true;
      }
    return curve;
  }

 private:
  using Waypoints = std::span<const Config>;

  struct Side {
    Waypoints replaced;  ///< Of the path, both ends included.
    double length = 0;
    CurvePiece rest;  ///< What the blend at its beginning has left of it.
  };

  int cellsFor(const Guide& guide) const {
    const double cells = guide.length / std::min(covered_.back() / kCellsInAll, kLongestCell);
    return std::max(kFewestCells, static_cast<int>(cells));
  }

  std::optional<CurvePiece> traced(Guide guide, Waypoints replaced) {
    throwIfStopped(stop_);
    CurvePiece piece{std::move(guide)};
    for (int refinement = 0; refinement <= kRefinements; ++refinement)
      if (projector_.tabulate(piece, cellsFor(piece.guide) << refinement) && proof_.denseEnough(piece.points)) {
        if (proof_.penFollows(piece.points, replaced) && proof_.holds(piece.points)) return piece;
        break;
      }
    return std::nullopt;
  }

  void addSide(CurvePiece piece, Waypoints replaced) {
    sides_.push_back({replaced, piece.guide.length, std::move(piece)});
  }

  /// The waypoint between two that is farthest from its place on their chord, and how far.
  std::pair<size_t, double> farthest(size_t first, size_t last) const {
    std::pair<size_t, double> found{(first + last) / 2, kSameWaypoint};
    for (size_t i = first + 1; i < last; ++i) {
      const double share = (covered_[i] - covered_[first]) / (covered_[last] - covered_[first]);
      const double distance =
          (path_[first] + share * (path_[last] - path_[first]) - path_[i]).lpNorm<Eigen::Infinity>();
      if (distance > found.second) found = {i, distance};
    }
    return found;
  }

  void findSides() {
    std::vector<size_t> ends{path_.size() - 1};
    for (size_t first = 0; first + 1 < path_.size();) {
      const size_t last = ends.back();
      const auto [middle, distance] = farthest(first, last);
      const Waypoints replaced(&path_[first], last - first + 1);
      const bool adjacent = replaced.size() == 2;
      const bool near = distance <= kChordShare * tolerance_ && (path_[last] - path_[first]).norm() > kSameWaypoint;
      if (auto piece = adjacent || near ? traced(Guide::line(path_[first], path_[last]), replaced) : std::nullopt) {
        addSide(std::move(*piece), replaced);
      } else if (!adjacent) {
        ends.push_back(middle);
        continue;
      } else if (!sidestep(replaced)) {
        CurvePiece chord{.guide = Guide::line(path_[first], path_[last]), .projected = false};
        projector_.tabulate(chord, cellsFor(chord.guide));
        addSide(std::move(chord), replaced);
      }
      first = last;
      ends.pop_back();
    }
  }

  /// A motion that grazes an obstacle or a limit may cross it once it is projected. Looks for a way just beside it.
  bool sidestep(Waypoints ends) {
    constexpr int kAttempts = 40;
    const Config &from = ends.front(), &to = ends.back();
    const double widest = std::min(tolerance_, (to - from).norm()) / 2;
    for (int attempt = 1; attempt <= kAttempts; ++attempt) {
      Config step(from.size());
      for (double& value : step) value = random_.uniform(-widest, widest) * attempt / kAttempts;
      const Config via = projector_.closed((from + to) / 2 + step);
      if (!proof_.holds(via, via) || std::min((via - from).norm(), (to - via).norm()) < kSameWaypoint) continue;
      auto first = traced(Guide::line(from, via), ends);
      auto second = first ? traced(Guide::line(via, to), ends) : std::nullopt;
      if (!second) continue;
      addSide(std::move(*first), ends);
      addSide(std::move(*second), ends);
      return true;
    }
    return false;
  }

  /// On success appends what is left of `in` and the blend, and shortens `out`.
  bool blend(const Side& in, Side& out, Curve& curve) {
    const Guide &before = in.rest.guide, &after = out.rest.guide;
    if (!in.rest.projected || !out.rest.projected || before.direction.dot(after.direction) < kReversal) return false;
    // A parabola passes its corner at a quarter of the reach times the change of direction.
    const double turn = (after.direction - before.direction).lpNorm<Eigen::Infinity>();
    const double widest =
        std::min(kLongestReach * std::min(in.length, out.length), 4 * (1 - kChordShare) * tolerance_ / turn);
    const Waypoints near(in.replaced.begin(), out.replaced.end());
    for (int halvings = 0; std::ldexp(widest, -halvings) >= kShortestReach; ++halvings) {
      const double reach = std::ldexp(widest, -halvings);
      auto arc = traced(Guide::blend(after.origin, before.direction, after.direction, reach), near);
      auto head =
          arc ? traced({before.origin, before.direction, before.bend, before.length - reach}, near) : std::nullopt;
      auto tail =
          head ? traced({after.at(reach), after.direction, after.bend, after.length - reach}, near) : std::nullopt;
      if (!tail) continue;
      curve.push_back(std::move(*head));
      curve.push_back(std::move(*arc));
      out.rest = std::move(*tail);
      return true;
    }
    return false;
  }

  Path path_;
  std::vector<double> covered_{0};
  double tolerance_;
  std::stop_token stop_;
  CurveProjector projector_;
  WaypointProof proof_;
  Random random_{1};
  std::vector<Side> sides_;
};

}  // namespace

Curve roundCorners(const World& world, const Path& path, double tolerance, const std::stop_token& stop) {
  return Rounder(world, path, tolerance, stop).run();
}

}  // namespace loopwright
