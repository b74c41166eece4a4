#include "core/planners/roadmap.h"

#include <algorithm>
#include <mutex>

namespace loopwright {
namespace {

constexpr double kShareOfSmaller = 0.75;

}  // namespace

int Roadmap::size() const {
  const std::shared_lock lock(mutex_);
  return graph_.nodeCount();
}

int Roadmap::addNode(Search& search, const StateView& state) {
  const int node = graph_.addNode(search, state, MotionGraph::Owner::Roadmap);
  edgesAt_.emplace_back();
  componentOf_.push_back(node);
  members_.push_back({node});
  return node;
}

int Roadmap::add(Search& search, const StateView& state) {
  const std::scoped_lock lock(mutex_);
  const int node = addNode(search, state);
  neighbours_.add(node, state);
  return node;
}

int Roadmap::addUnlisted(Search& search, const StateView& state) {
  const std::scoped_lock lock(mutex_);
  return addNode(search, state);
}

std::vector<Roadmap::Node> Roadmap::nearest(const StateView& state, int count) const {
  std::vector<NearestNeighbours::Neighbour> found;
  std::vector<Node> nodes;
  const std::shared_lock lock(mutex_);
  neighbours_.nearest(state, count, HUGE_VAL, found);
  for (const NearestNeighbours::Neighbour& each : found) nodes.push_back({each.id, graph_.state(each.id)});
  return nodes;
}

int Roadmap::componentCount() const {
  const std::shared_lock lock(mutex_);
  return static_cast<int>(
      std::ranges::count_if(members_, [](const std::vector<int>& nodes) { return !nodes.empty(); }));
}

bool Roadmap::connected(int a, int b) const {
  const std::shared_lock lock(mutex_);
  return componentOf_[a] == componentOf_[b];
}

void Roadmap::link(Search& search, int from, int to, const VectorList& trail) {
  const std::scoped_lock lock(mutex_);
  if (componentOf_[from] == componentOf_[to]) return;
  const int edge = graph_.addEdge(search, from, to, trail, MotionGraph::Owner::Roadmap);
  edgesAt_[from].push_back(edge);
  edgesAt_[to].push_back(edge);
  unite(from, to);
}

void Roadmap::linkToNearest(Search& search, const Node& node, int count) {
  VectorList trail = search.newTrail();
  // One more, because the nearest is the node itself.
  for (const Node& other : nearest(node.state, count + 1))
    if (!connected(node.id, other.id) && !search.shouldStop() && search.connect(node.state, other.state, trail))
      link(search, node.id, other.id, trail);
}

void Roadmap::unite(int a, int b) {
  int large = componentOf_[a], small = componentOf_[b];
  if (members_[large].size() < members_[small].size()) std::swap(large, small);
  for (const int node : std::exchange(members_[small], {})) {
    componentOf_[node] = large;
    members_[large].push_back(node);
  }
}

void Roadmap::findComponents() {
  for (int node = 0; node < graph_.nodeCount(); ++node) {
    componentOf_[node] = node;
    members_[node] = {node};
  }
  for (int index = 0; index < graph_.edgeCount(); ++index)
    if (const MotionGraph::Edge& edge = graph_.edge(index); edge.status != MotionGraph::Status::Failed)
      unite(edge.from, edge.to);
}

void Roadmap::reopen(Search& search) {
  const std::scoped_lock lock(mutex_);
  ends_.clear();
  graph_.replay(search);
}

void Roadmap::addEnd(Search& search, const StateView& state, int neighbourCount) {
  const std::vector<Node> known = nearest(state, 1);
  const Node end{!known.empty() && known.front().state == state ? known.front().id : add(search, state), state};
  linkToNearest(search, end, neighbourCount);
  const std::scoped_lock lock(mutex_);
  ends_.push_back(end.id);
}

std::optional<Roadmap::Node> Roadmap::nodeWithAnEnd(Random& random) const {
  const std::shared_lock lock(mutex_);
  if (ends_.size() < 2) return std::nullopt;
  const std::vector<int>& withStart = members_[componentOf_[ends_.front()]];
  const std::vector<int>& withGoal =
      members_[componentOf_[ends_[1 + random.index(static_cast<int>(ends_.size()) - 1)]]];
  const bool fromStart = (withStart.size() <= withGoal.size()) == random.chance(kShareOfSmaller);
  const std::vector<int>& members = fromStart ? withStart : withGoal;
  const int node = members[random.index(static_cast<int>(members.size()))];
  return Node{node, graph_.state(node)};
}

std::vector<int> Roadmap::edgesBetween(int from, int to) const {
  std::vector<int> edgeOnward(graph_.nodeCount(), -1), waiting{to};
  while (!waiting.empty()) {
    const int node = waiting.back();
    waiting.pop_back();
    for (const int edge : edgesAt_[node]) {
      if (edge == edgeOnward[node] || graph_.edge(edge).status == MotionGraph::Status::Failed) continue;
      waiting.push_back(graph_.edge(edge).across(node));
      edgeOnward[waiting.back()] = edge;
    }
  }
  std::vector<int> edges;
  for (int node = from; node != to; node = graph_.edge(edges.back()).across(node)) edges.push_back(edgeOnward[node]);
  return edges;
}

std::optional<Path> Roadmap::provenPath(Search& search) {
  const std::scoped_lock lock(mutex_);
  for (size_t goal = 1; goal < ends_.size() && !search.run().finished; ++goal) {
    if (componentOf_[ends_.front()] != componentOf_[ends_[goal]]) continue;
    const std::vector<int> edges = edgesBetween(ends_.front(), ends_[goal]);
    if (!graph_.firstFailure(search, edges)) return graph_.pathAlong(search, ends_.front(), edges);
    findComponents();
  }
  return std::nullopt;
}

}  // namespace loopwright
