#include "core/graph/route.h"

#include <queue>

namespace loopwright::kg {
namespace {

constexpr double kSingularSurcharge = 2;
constexpr int kExpansionsBetweenStops = 16;

class RouteSearch {
 public:
  RouteSearch(const KinematicGraph& graph, const RouteQuery& query)
      : graph_(graph), query_(query), model_(graph, query.cost), labels_(graph.vertices.size()) {
    route_.visits.resize(graph.vertices.size());
    for (const int goal : query.goals) labels_[goal].isGoal = true;
  }

  Route run() {
    meet(query_.start, 1);
    relax(query_.start, -1, 0);
    while (!open_.empty()) {
      const int vertex = open_.top().second;
      open_.pop();
      if (route_.visits[vertex] == Visit::Expanded) continue;
      mark(vertex, Visit::Expanded);
      if (++route_.expanded % kExpansionsBetweenStops == 0 && query_.shouldStop && query_.shouldStop()) break;
      if (labels_[vertex].isGoal) {
        traceBack(vertex);
        break;
      }
      for (const std::uint32_t neighbour : graph_.neighbours(vertex)) step(vertex, static_cast<int>(neighbour));
    }
    return std::move(route_);
  }

 private:
  struct Label {
    double cost = HUGE_VAL;
    double estimate = 0;
    double toll = 1;
    int parent = -1;
    bool isGoal = false;
  };
  using Entry = std::pair<double, int>;

  void mark(int vertex, Visit visit) {
    route_.visits[vertex] = visit;
    if (query_.onVisit) query_.onVisit(vertex, visit);
  }

  void meet(int vertex, double toll) {
    mark(vertex, std::isinf(toll) ? Visit::Blocked : Visit::Queued);
    labels_[vertex].toll = toll;
    if (query_.informed && !std::isinf(toll)) labels_[vertex].estimate = model_.heuristic(vertex, query_.goals);
  }

  void step(int from, int to) {
    if (route_.visits[to] == Visit::Unseen) meet(to, query_.toll ? query_.toll(to, from) : 1);
    if (route_.visits[to] == Visit::Queued)
      relax(to, from, labels_[from].cost + labels_[to].toll * model_.step(from, to));
  }

  void relax(int vertex, int parent, double cost) {
    Label& label = labels_[vertex];
    if (cost >= label.cost) return;
    label.cost = cost;
    label.parent = parent;
    open_.emplace(cost + label.estimate, vertex);
  }

  void traceBack(int goal) {
    route_.cost = labels_[goal].cost;
    for (int vertex = goal; vertex >= 0; vertex = labels_[vertex].parent) route_.vertices.push_back(vertex);
    std::ranges::reverse(route_.vertices);
  }

  const KinematicGraph& graph_;
  const RouteQuery& query_;
  CostModel model_;
  std::vector<Label> labels_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open_;
  Route route_;
};

}  // namespace

const std::vector<std::string>& costNames() {
  static const std::vector<std::string> names{"manipulability", "task", "joint", "squared"};
  return names;
}

Cost costNamed(const std::string& name) {
  return static_cast<Cost>(std::ranges::find(costNames(), name) - costNames().begin());
}

CostModel::CostModel(const KinematicGraph& graph, Cost cost)
    : graph_(graph),
      cost_(cost),
      greatest_(std::max(graph.greatestManipulability(), std::numeric_limits<float>::min())) {}

double CostModel::squaredDistance(int from, int to) const {
  const Vertex &a = graph_.vertices[from], &b = graph_.vertices[to];
  if (cost_ == Cost::Joint)
    return graph_.chain.difference(a.config.cast<double>(), b.config.cast<double>()).squaredNorm();
  return (a.position.cast<double>() - b.position.cast<double>()).squaredNorm();
}

double CostModel::step(int from, int to) const {
  const double squared = squaredDistance(from, to);
  if (cost_ == Cost::Squared) return squared * shortfall(to);
  return std::sqrt(squared) * (cost_ == Cost::Manipulability ? 1 + kSingularSurcharge * shortfall(to) / greatest_ : 1);
}

double CostModel::heuristic(int vertex, const std::vector<int>& goals) const {
  double squared = HUGE_VAL;
  for (const int goal : goals) squared = std::min(squared, squaredDistance(vertex, goal));
  return cost_ == Cost::Squared ? squared * shortfall(vertex) : std::sqrt(squared);
}

Route findRoute(const KinematicGraph& graph, const RouteQuery& query) { return RouteSearch(graph, query).run(); }

}  // namespace loopwright::kg
