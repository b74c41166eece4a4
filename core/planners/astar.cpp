#include "core/planners/astar.h"

#include <fmt/format.h>

#include "core/graph/build.h"
#include "core/graph/graph_file.h"
#include "core/graph/reach.h"
#include "core/graph/route.h"
#include "core/model/scene.h"
#include "core/planners/astar_refiner.h"

namespace loopwright {
namespace {

using namespace kg;

constexpr int kGoalAttempts = 48, kMostGoalAttempts = 20'000;
constexpr int kFirstEffort = 400, kMostEffort = 50'000;
constexpr double kTightToll = 4, kFailureToll = 3;

std::optional<double> givenNumber(const Parameters& parameters, const std::string& key) {
  return parameters.values().at(key) == "auto" ? std::nullopt : std::optional(parameters.real(key));
}

/// The kept graph if it fits the arm and the settings, or else a new one. Null when time runs out.
std::shared_ptr<const KinematicGraph> obtainGraph(Search& search, const ArmChain& chain) {
  Run& run = search.run();
  const WantedResolution wanted{givenNumber(run.parameters, "c_res"), givenNumber(run.parameters, "t_res")};
  const Sizer sizer(chain);
  KeptGraph unkept;
  KeptGraph& kept = run.memory ? keptGraph(*run.memory) : unkept;
  bool fits = kept.graph && sameArm(kept.graph->chain, chain);
  if (fits) {
    const Resolution& has = kept.graph->resolution;
    fits = has == (kept.chosen ? Resolution{wanted.degrees.value_or(has.degrees), wanted.metres.value_or(has.metres)}
                               : sizer.choose(wanted).resolution);
  }
  if (!fits) {
    const GraphSize size = sizer.chooseWithin(wanted, static_cast<double>(run.memoryLimit >> 20));
    if (kept.chosen)
      run.notes.push_back(fmt::format("the given graph does not fit the robot and the settings, so one was built at {}",
                                      describe(size.resolution)));
    auto built = buildGraph(chain, size, run.deadline, [&](double) { search.shouldStop(); });
    if (!built) {
      run.reason = fmt::format("time ran out while the graph was built, at {} grid nodes", countText(size.nodes));
      return nullptr;
    }
    kept = {std::move(built)};
  }
  std::ranges::move(sizer.warningsFor(sizer.sizeAt(kept.graph->resolution)), std::back_inserter(run.notes));
  return kept.graph;
}

/// Searches for a route and refines it. Where that fails, the place grows dearer and the search runs again.
class GraphPlanner {
 public:
  GraphPlanner(Search& search, const KinematicGraph& graph, const Positioning& positioning)
      : search_(search),
        graph_(graph),
        positioning_(positioning),
        obstacles_(graph, positioning, search.mechanism(), search.checker(), search.random()),
        refiner_(search, graph, positioning, obstacles_),
        failures_(graph.vertices.size()) {
    query_.start = obstacles_.admit(search.problem().start);
    query_.cost = costNamed(search.parameters().choice("cost"));
    query_.informed = search.parameters().flag("heuristic");
    query_.toll = [this](int vertex, int from) { return toll(vertex, from); };
    query_.shouldStop = [this] { return search_.shouldStop(); };
    if (search.run().observer.log) query_.onVisit = [this](int vertex, Visit visit) { record(vertex, kindOf(visit)); };
  }

  std::optional<Path> solve() {
    std::optional<Path> path;
    for (bool hopeful = findFirstGoals(); hopeful && !path && !search_.shouldStop();) {
      if (searches_++ > 0) drawGoals();
      route_ = findRoute(graph_, query_);
      search_.counters().nodes += route_.expanded;
      if (!route_.vertices.empty()) {
        path = refine();
      } else if (!search_.shouldStop()) {
        search_.run().reason = whyNoRoute();
        hopeful = obstacles_.lookCloser();
      }
    }
    if (path)
      recordPath(*path);
    else if (failedRoutes_ > 0 && search_.run().reason.empty() && search_.run().deadline.passed())
      search_.run().reason = fmt::format("no path was found within the time, along {} routes through the graph; {}",
                                         failedRoutes_, nearestText(refiner_.reachedVertices()));
    report();
    return path;
  }

 private:
  struct Goal {
    State state;
    int vertex = 0;
    double handicap = 0;  ///< Its distance from the start, and more for each time that it was not reached.
  };

  static SearchEvent::Kind kindOf(Visit visit) {
    using enum SearchEvent::Kind;
    return visit == Visit::Queued ? VertexQueued : visit == Visit::Expanded ? VertexExpanded : VertexBlocked;
  }

  void record(int vertex, SearchEvent::Kind kind) const {
    if (SearchLog* log = search_.run().observer.log) log->add({.kind = kind, .id = vertex});
  }

  void drawGoals() {
    const bool exact = std::holds_alternative<Config>(search_.problem().goal);
    for (int attempt = 0; attempt < (exact ? 1 : kGoalAttempts); ++attempt) {
      const std::optional<State> state = search_.nextGoal();
      if (!state) continue;
      const int vertex = obstacles_.admit(*state);
      goals_.push_back({*state, vertex, search_.metric().distance(search_.problem().start, *state)});
      if (std::ranges::find(query_.goals, vertex) == query_.goals.end()) query_.goals.push_back(vertex);
    }
  }

  bool findFirstGoals() {
    drawGoals();
    if (!goals_.empty()) return true;
    const ReachReport reach(graph_, positioning_, search_.problem(), search_.random());
    const int attempts = reach.outOfReach() ? 4 * kGoalAttempts : kMostGoalAttempts;
    for (int made = 0; made < attempts && goals_.empty() && !search_.shouldStop(); made += kGoalAttempts) drawGoals();
    if (goals_.empty()) search_.run().reason = reach.reason(search_.checker());
    return !goals_.empty();
  }

  /// The first route is the cheapest. Later ones also keep to where the wrist has room, and from where others failed.
  double toll(int vertex, int from) {
    if (!obstacles_.isOpen(vertex, from)) return HUGE_VAL;
    if (failedRoutes_ == 0) return 1;
    return (1 + kTightToll * obstacles_.tightness(vertex)) * (1 + kFailureToll * failures_[vertex]);
  }

  std::optional<Path> refine() {
    search_.run().reason.clear();
    Goal& goal = *std::ranges::min_element(goals_, {}, [&](const Goal& other) {
      return other.vertex == route_.vertices.back() ? other.handicap : HUGE_VAL;
    });
    const Corridor corridor(graph_, route_.vertices, 1 + failedRoutes_);
    if (std::optional<Path> path = refiner_.throughNodes(corridor, goal.state)) return path;
    if (std::optional<Path> path = refiner_.planWrist(corridor, goal.state, effort_)) return path;

    const auto [fromStart, fromGoal] = refiner_.frontiers(corridor);
    for (const int vertex : corridor.vertices()) {
      const int station = corridor.stationOf(vertex);
      if (std::min(std::abs(station - fromStart), std::abs(station - fromGoal)) <= 1) ++failures_[vertex];
    }
    goal.handicap += kTurn;
    ++failedRoutes_;
    effort_ = std::min(2 * effort_, kMostEffort);
    return std::nullopt;
  }

  std::string nearestText(const std::vector<int>& reached) const {
    const CostModel distances(graph_, Cost::Task);
    const auto gapOf = [&](int vertex) { return distances.heuristic(vertex, query_.goals); };
    const int nearest = std::ranges::min(reached, {}, gapOf);
    const Vector3 point = positioning_.worldFromBase * graph_.chain.position(graph_.centreOf(nearest));
    return fmt::format("the nearest reachable point for {} is about {}, {:.2f} m from the goal's",
                       positioning_.pointName, pointText(point), gapOf(nearest));
  }

  std::string whyNoRoute() const {
    std::vector<int> reached;
    for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex)
      if (route_.visits[vertex] == Visit::Expanded) reached.push_back(vertex);
    return fmt::format(
        "obstacles or joint limits cut the goal's configuration off from the start in the graph at {}; {}",
        describe(graph_.resolution), nearestText(reached));
  }

  void recordPath(const Path& path) {
    int last = -1;
    search_.counters().pathNodes = 0;
    for (const Config& q : path) {
      const int vertex = graph_.vertexAt(positioning_.armOf(q));
      if (vertex == std::exchange(last, vertex)) continue;
      record(vertex, SearchEvent::Kind::VertexOnPath);
      ++search_.counters().pathNodes;
    }
  }

  void report() {
    search_.run().extraStatistics = {{"c_res", graph_.resolution.degrees},
                                     {"t_res", graph_.resolution.metres},
                                     {"graph_vertices", graph_.vertexCount()},
                                     {"graph_edges", graph_.edgeCount()},
                                     {"searches", searches_},
                                     {"expanded_vertices", route_.expanded},
                                     {"explored_share", static_cast<double>(route_.expanded) / graph_.vertexCount()},
                                     {"route_cost", route_.cost}};
  }

  Search& search_;
  const KinematicGraph& graph_;
  const Positioning& positioning_;
  Obstacles obstacles_;
  Refiner refiner_;
  RouteQuery query_;
  Route route_;
  std::vector<Goal> goals_;
  std::vector<int> failures_;  // By vertex.
  int searches_ = 0, failedRoutes_ = 0, effort_ = kFirstEffort;
};

std::optional<Path> solve(Search& search) {
  Run& run = search.run();
  const Stopwatch watch;
  const Scene& scene = *run.problem.world->scene;
  const Positioning positioning = findPositioning(search.mechanism(), scene.graphFrame, {scene.file});
  run.notes = notesOn(positioning, search.mechanism());
  if (run.threads > 1) run.notes.emplace_back("astar searches on one thread");
  const std::shared_ptr<const KinematicGraph> graph = obtainGraph(search, positioning.chain);
  run.setupSeconds = watch.seconds();
  return graph ? GraphPlanner(search, *graph, positioning).solve() : std::nullopt;
}

}  // namespace

PlannerInfo astarPlanner() {
  using enum ParameterSpec::Type;
  return {
      .name = "astar",
      .title = "A*",
      .description = "Finds the cheapest route through the kinematic graph, then plans the wrist along it.",
      .parameters = {{.key = "cost",
                      .description = "What the route keeps low: the wrist centre's travel, dearer near singularities; "
                                     "its plain travel; the joints' travel; or the paper's squared form, which is "
                                     "quick but not optimal.",
                      .type = Choice,
                      .defaultValue = costNames().front(),
                      .choices = costNames()},
                     {"heuristic", "Guide the search toward the goal; without it, this is Dijkstra's search.", Flag,
                      "true"}},
      .solve = solve,
      .onlyStrategy = "kg"};
}

KeptGraph& keptGraph(PlannerMemory& memory) {
  std::any& kept = memory.byPlanner["astar"];
  return kept.has_value() ? std::any_cast<KeptGraph&>(kept) : kept.emplace<KeptGraph>();
}

}  // namespace loopwright
