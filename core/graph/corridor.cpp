#include "core/graph/corridor.h"

#include <queue>
#include <unordered_map>
#include <utility>

namespace loopwright::kg {
namespace {

constexpr double kDetourToll = 2.5;  // On steps outside the route's own clusters.
constexpr double kGreed = 1.5;       // The route has settled the way; any short chain along it will do.
constexpr int kMostTests = 20'000;

}  // namespace

Corridor::Corridor(const KinematicGraph& graph, const std::vector<int>& route, int width)
    : graph_(graph), route_(route), vertices_(route), stations_(graph.vertices.size(), -1) {
  for (int i = 0; i < std::ssize(route); ++i) stations_[route[i]] = i;
  size_t next = 0;
  for (int ring = 0; ring < width; ++ring)
    for (const size_t end = vertices_.size(); next < end; ++next)
      for (const std::uint32_t neighbour : graph.neighbours(vertices_[next])) {
        if (stations_[neighbour] >= 0) continue;
        stations_[neighbour] = stations_[vertices_[next]];
        vertices_.push_back(static_cast<int>(neighbour));
      }
}

std::vector<Node> Corridor::thread(const ArmConfig& from, const ArmConfig& to,
                                   const std::function<bool(Node)>& isFree) const {
  struct Label {
    double cost = HUGE_VAL;
    Node parent = 0;  // A first node is its own.
    bool closed = false;
  };
  using Entry = std::pair<double, Node>;
  const Grid& grid = graph_.grid;
  std::unordered_map<Node, Label> labels;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto reach = [&](Node node, Node parent, const ArmConfig& previous, double cost) {
    const int vertex = static_cast<int>(graph_.vertexOfNode[node]);
    if (stations_[vertex] < 0) return;
    const ArmConfig q = grid.config(node);
    cost += graph_.chain.difference(previous, q).norm() * (route_[stations_[vertex]] == vertex ? 1 : kDetourToll);
    Label& label = labels[node];
    if (label.closed || cost >= label.cost) return;
    label = {cost, parent};
    open.emplace(cost + kGreed * graph_.chain.difference(q, to).norm(), node);
  };

  for (const Node corner : grid.corners(from)) reach(corner, corner, from, 0);
  const std::vector<Node> ends = grid.corners(to);
  for (int tests = 0; !open.empty() && tests < kMostTests;) {
    const Node node = open.top().second;
    open.pop();
    Label& label = labels[node];
    if (std::exchange(label.closed, true)) continue;
    ++tests;
    if (!isFree(node)) continue;
    if (std::ranges::find(ends, node) != ends.end()) {
      std::vector<Node> nodes{node};
      while (labels[nodes.back()].parent != nodes.back()) nodes.push_back(labels[nodes.back()].parent);
      return {nodes.rbegin(), nodes.rend()};
    }
    const ArmConfig q = grid.config(node);
    grid.forNeighbours(node, grid.indexOf(node), [&](Node neighbour) { reach(neighbour, node, q, label.cost); });
  }
  return {};
}

}  // namespace loopwright::kg
