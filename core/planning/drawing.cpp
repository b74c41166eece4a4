#include "core/planning/drawing.h"

#include <fmt/format.h>

#include "core/model/joint_space.h"
#include "core/paths/smooth.h"
#include "core/planners/roadmap.h"
#include "core/problem/linkage_task.h"
#include "core/strategies/rd/strategy.h"

namespace loopwright {
namespace {

constexpr int kCandidates = 64;    // Sweeps that are compared before the one that gets farthest is taken.
constexpr int kGlances = 64;       // Points at which each of them is tested.
constexpr int kMostSetbacks = 30;  // On one stroke, before it is begun afresh in another shape.
constexpr int kConnectionAttempts = 40;
constexpr int kNeighbours = 5;
constexpr int kMargin = 3;  // Points short of a collision at which a sweep is left.

class Draughtsman {
 public:
  Draughtsman(Search& search, const PlannerInfo& planner, bool smooth)
      : search_(search),
        planner_(planner),
        smooth_(smooth),
        rd_(dynamic_cast<rd::ReachableDistance&>(search.strategy())),
        layout_(*drawingLinkage(search.mechanism())),
        path_{search.problem().start} {}

  std::optional<Path> run() {
    const std::vector<std::vector<Vector3>>& strokes = layout_.drawing->strokes;
    for (size_t i = 0; i < strokes.size(); ++i) {
      if (drawStroke(strokes[i])) continue;
      search_.run().reason = fmt::format("no way to draw stroke {} was found in time", i + 1);
      return std::nullopt;
    }
    auto& statistics = search_.run().extraStatistics;
    statistics.emplace_back("sweeps", sweeps_);
    statistics.emplace_back("reshapings", reshapings_);
    return std::move(path_);
  }

 private:
  /// A shape for each point from `first` on.
  struct Sweep {
    int first = 0;
    VectorList states;
    std::vector<bool> free;

    /// The first point from `point` on that is not as `wanted`, or one past the last.
    int endOfRun(int point, bool wanted) const {
      return first + static_cast<int>(std::find(free.begin() + (point - first), free.end(), !wanted) - free.begin());
    }
    StateView at(int point) const { return states[point - first]; }
  };

  State present() {
    State state = search_.newState();
    rd_.lift(path_.back(), state);
    return state;
  }

  void append(const ConfigView& state) {
    path_.emplace_back(state.head(search_.mechanism().jointCount()));
    unwrapNear(search_.mechanism(), path_[path_.size() - 2], path_.back());
  }

  bool extend(const std::optional<Path>& more) {
    for (size_t i = 1; more && i < more->size(); ++i) append((*more)[i]);
    return more.has_value();
  }

  /// Points about a step apart, which include every corner, and lowering and lifting the pen.
  void layOutPoints(std::vector<Vector3> corners) {
    const double spacing = rd_.step() * layout_.graph.meanLength() / std::pow(layout_.graph.nodeCount, 0.1);
    corners.insert(corners.begin(), corners.front() + layout_.drawing->lift);
    corners.emplace_back(corners.back() + layout_.drawing->lift);
    points_.assign(1, corners.front());
    for (size_t i = 1; i < corners.size(); ++i) {
      const Vector3 along = corners[i] - corners[i - 1];
      for (int left = static_cast<int>(std::ceil(along.norm() / spacing)), count = left; left-- > 0;)
        points_.emplace_back(corners[i] - along * left / count);
    }
  }

  std::optional<State> varied(State state, double boldness) {
    ++search_.counters().samples;
    return rd_.vary(search_.random(), boldness * search_.random().uniform(), state) ? std::optional(state)
                                                                                    : std::nullopt;
  }

  double reachTo(const Vector3& point) const { return (point - layout_.graph.anchors[0].position).norm(); }

  /// Phase I: one local path from the shape with the nearest reach to that with the farthest. Returns the two reaches.
  LengthRange beginSweep(const State& seed, int first, int last) {
    const auto [nearest, farthest] =
        std::ranges::minmax_element(points_.begin() + first, points_.begin() + last + 1, {},
                                    [this](const Vector3& point) { return reachTo(point); });
    State shortest = seed, longest = seed;
    rd_.begin(seed, seed);
    if (!rd_.stateAt(0, shortest, &*nearest)) shortest = seed;
    if (!rd_.stateAt(0, longest, &*farthest)) longest = seed;
    rd_.begin(shortest, longest);
    return {reachTo(*nearest), reachTo(*farthest)};
  }

  /// Phase II: the shape on that path with the right reach, turned onto a point. Returns whether it is valid.
  bool turnOnto(int point, const LengthRange& reaches, State& state) {
    const double time = (reachTo(points_[point]) - reaches.shortest) / std::max(reaches.width(), 1e-12);
    return rd_.stateAt(time, state, &points_[point]) && search_.checker().isFree(state);
  }

  /// At a glance, the first point that a sweep from this shape is blocked at.
  int lookAhead(State state, int first, int last) {
    const LengthRange reaches = beginSweep(state, first, last);
    int point = first;
    while (point <= last && turnOnto(point, reaches, state))
      point += point == last ? 1 : std::min(1 + (last - first) / kGlances, last - point);
    return point;
  }

  /// Of the sweeps from shapes ever less like the present one, that which gets farthest.
  std::optional<Sweep> bestSweep(int first, int last, bool tryPresentShape) {
    // With the pen up it may be anywhere, even at full stretch, where no other shape is to be had.
    State from = present(), best = from;
    rd_.begin(from, from);
    if (rd_.stateAt(0, best, &points_[first])) from = best;
    best = from;
    int reached = tryPresentShape ? lookAhead(from, first, last) : first;
    for (int candidate = 1; candidate <= kCandidates && reached <= last && !search_.shouldStop(); ++candidate) {
      const double boldness = std::min(1.0, 0.1 * (1 + setbacks_) + static_cast<double>(candidate) / kCandidates);
      const std::optional<State> seed = varied(candidate % 2 == 0 ? from : best, boldness);
      if (const int next = seed ? lookAhead(*seed, first, last) : first; next > reached) {
        best = *seed;
        reached = next;
      }
    }
    if (reached == first) return std::nullopt;
    ++sweeps_;
    const LengthRange reaches = beginSweep(best, first, last);
    Sweep sweep{first, search_.newTrail()};
    for (int point = first; point <= last; ++point) {
      sweep.free.push_back(turnOnto(point, reaches, best));
      sweep.states.append(best);
    }
    return sweep;
  }

  /// Algorithm 4: changes to another shape while the pen stays at a point, through a small roadmap of such shapes.
  bool reshape(const StateView& to) {
    const State from = present();
    if (rd_.strides(from, to) < 1e-6) return true;
    ++reshapings_;
    Roadmap roadmap(search_.metric());
    roadmap.addEnd(search_, from, kNeighbours);
    roadmap.addEnd(search_, to, kNeighbours);
    for (int attempt = 0; attempt < kConnectionAttempts && !search_.shouldStop(); ++attempt) {
      if (extend(roadmap.provenPath(search_))) return true;
      const std::optional<State> shape = varied(roadmap.nodeWithAnEnd(search_.random())->state, 0.5);
      if (shape && search_.checker().isFree(*shape))
        roadmap.linkToNearest(search_, {roadmap.add(search_, *shape), *shape}, kNeighbours);
    }
    return false;
  }

  /// Proves a sweep point by point, and returns the last that it came to.
  int trace(const Sweep& along, int point, int last) {
    VectorList route = search_.newTrail(), waypoints = search_.newTrail();
    route.resize(2);
    for (; point < last; ++point) {
      route[0] = along.at(point);
      route[1] = along.at(point + 1);
      if (!search_.prove(route, waypoints)) break;
      for (int i = 1; i < waypoints.size(); ++i) append(waypoints[i]);
    }
    return point;
  }

  /// Algorithm 2, from the sweep's shape at `point` on: keeps its free stretches, and finds others for those between.
  /// Returns the point that it came to.
  int followSweep(const Sweep& along, int point, int last) {
    while (true) {
      const int blocked = along.endOfRun(point, true);
      point = trace(along, point, blocked > last ? last : std::max(blocked - 1 - kMargin, (point + blocked) / 2));
      const int resumed = blocked > last ? last + 1 : along.endOfRun(blocked, false) + kMargin;
      if (resumed >= last || !along.free[resumed - along.first]) return point;
      point = follow(point, resumed);
      if (point < resumed || !reshape(along.at(point))) return point;
    }
  }

  /// Phase III: takes the pen from one point to another, unless setbacks add up first. Returns the point it came to.
  int follow(int point, int last) {
    for (bool moved = true; point < last && setbacks_ < kMostSetbacks && !search_.shouldStop();) {
      const std::optional<Sweep> along = bestSweep(point, last, moved);
      const int before = point;
      if (along && reshape(along->at(point))) point = followSweep(*along, point, last);
      moved = point > before;
      if (!moved) ++setbacks_;
    }
    return point;
  }

  bool travelTo(const State& goal) {
    const State from = present();
    VectorList trail = search_.newTrail(), route = trail;
    route.append(from);
    if (search_.connect(from, goal, trail)) {
      for (int i = 0; i < trail.size(); ++i) route.append(trail[i]);
      route.append(goal);
      if (search_.prove(route, trail)) {
        for (int i = 1; i < trail.size(); ++i) append(trail[i]);
        return true;
      }
    }
    const Run& whole = search_.run();
    const Problem leg{whole.problem.world, whole.problem.query, path_.back(), Config(goal.head(path_.back().size()))};
    Run run{leg,
            whole.parameters,
            whole.strategy,
            whole.makeStrategy,
            whole.observer,
            whole.deadline,
            search_.random().next(),
            whole.threads,
            whole.measurePhases,
            nullptr,
            whole.memoryLimit};
    Search search(run);
    std::optional<Path> way = planner_.solve(search);
    const double effort = whole.parameters.real("smoothing") * static_cast<double>(search.totals().collisionChecks);
    if (way && smooth_) way = shorten(search, *way, std::llround(effort));
    search_.counters() += search.totals();
    return extend(way);
  }

  bool drawStroke(const std::vector<Vector3>& stroke) {
    layOutPoints(stroke);
    const int last = static_cast<int>(points_.size()) - 1;
    const size_t before = path_.size();
    for (int attempt = 0; !search_.shouldStop(); ++attempt) {
      path_.resize(before);
      setbacks_ = std::min(attempt, kMostSetbacks / 2);
      const std::optional<Sweep> along = bestSweep(0, last, attempt == 0);
      setbacks_ = 0;
      if (along && travelTo(along->at(0)) && follow(followSweep(*along, 0, last), last) == last) return true;
    }
    return false;
  }

  Search& search_;
  const PlannerInfo& planner_;
  bool smooth_;
  rd::ReachableDistance& rd_;
  const LinkageLayout& layout_;
  Path path_;
  std::vector<Vector3> points_;
  int setbacks_ = 0;
  int sweeps_ = 0;
  int reshapings_ = 0;
};

}  // namespace

std::optional<Path> drawStrokes(Search& search, const PlannerInfo& planner, bool smooth) {
  return Draughtsman(search, planner, smooth).run();
}

}  // namespace loopwright
