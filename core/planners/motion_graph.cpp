#include "core/planners/motion_graph.h"

#include "core/model/joint_space.h"

namespace loopwright {
namespace {

using Kind = SearchEvent::Kind;

/// Lists double as they grow, and planners keep an index beside each node.
void charge(Search& search, int states, int width) {
  constexpr std::int64_t kOverhead = 64;
  search.run().bytes += states * (2 * width * static_cast<std::int64_t>(sizeof(double))) + kOverhead;
}

}  // namespace

void MotionGraph::recordNode(Search& search, int node, Owner owner) {
  SearchLog* log = search.run().observer.log;
  if (!log) return;
  route_.clear();
  route_.append(nodes_[node]);
  log->add({Kind::NodeAdded, owner, node}, route_, search.mechanism().jointCount());
}

void MotionGraph::recordEdge(Search& search, Edge& edge) {
  SearchLog* log = search.run().observer.log;
  edge.logId = log ? log->add({Kind::EdgeAdded, edge.owner}, routeOf(edge), search.mechanism().jointCount()) : -1;
}

void MotionGraph::replay(Search& search) {
  for (int node = 0; node < nodeCount(); ++node) recordNode(search, node, Owner::Roadmap);
  for (Edge& edge : edges_)
    if (edge.status != Status::Failed) recordEdge(search, edge);
}

int MotionGraph::addNode(Search& search, const StateView& state, Owner owner) {
  nodes_.append(state);
  ++search.counters().nodes;
  charge(search, 2, nodes_.width());
  recordNode(search, nodeCount() - 1, owner);
  return nodeCount() - 1;
}

void MotionGraph::keepInner(Search& search, Edge& edge, const VectorList& states, int first, int last) {
  edge.firstState = inner_.size();
  edge.stateCount = last - first;
  for (int i = first; i < last; ++i) inner_.append(states[i]);
  charge(search, edge.stateCount, inner_.width());
}

int MotionGraph::addEdge(Search& search, int from, int to, const VectorList& trail, int first, int last, Owner owner) {
  Edge& edge = edges_.emplace_back(Edge{from, to, Status::Tested, owner});
  keepInner(search, edge, trail, first, last);
  recordEdge(search, edge);
  return edgeCount() - 1;
}

int MotionGraph::addUntestedEdge(Search& search, int from, int to, Owner owner) {
  const int index = addEdge(search, from, to, scratch_, 0, 0, owner);
  edges_[index].status = Status::Untested;
  return index;
}

const VectorList& MotionGraph::routeOf(const Edge& edge) {
  route_.clear();
  route_.append(nodes_[edge.from]);
  for (int i = 0; i < edge.stateCount; ++i) route_.append(inner_[edge.firstState + i]);
  route_.append(nodes_[edge.to]);
  return route_;
}

bool MotionGraph::advance(Search& search, Edge& edge) {
  if (edge.status == Status::Untested && search.connect(nodes_[edge.from], nodes_[edge.to], scratch_)) {
    keepInner(search, edge, scratch_, 0, scratch_.size());
    edge.status = Status::Tested;
    return true;
  }
  const bool proven = edge.status == Status::Tested && search.prove(routeOf(edge), scratch_);
  if (!proven && search.run().deadline.passed()) return false;
  if (proven) keepInner(search, edge, scratch_, 1, scratch_.size() - 1);
  edge.status = proven ? Status::Proven : Status::Failed;
  if (SearchLog* log = search.run().observer.log; log && edge.logId >= 0)
    log->add({proven ? Kind::EdgeProven : Kind::EdgeRemoved, edge.owner, edge.logId});
  return proven;
}

std::optional<int> MotionGraph::firstFailure(Search& search, std::span<const int> edges) {
  for (const Status status : {Status::Failed, Status::Untested, Status::Tested})
    for (const int index : edges)
      if (edges_[index].status == status && (status == Status::Failed || !advance(search, edges_[index]))) return index;
  return std::nullopt;
}

Path MotionGraph::pathAlong(Search& search, int node, std::span<const int> edges) const {
  const Mechanism& mechanism = search.mechanism();
  Path path{nodes_[node].head(mechanism.jointCount())};
  const auto append = [&](const StateView& state) {
    path.emplace_back(state.head(mechanism.jointCount()));
    unwrapNear(mechanism, path[path.size() - 2], path.back());
  };
  for (const int index : edges) {
    const Edge& edge = edges_[index];
    for (int i = 0; i < edge.stateCount; ++i)
      append(inner_[edge.firstState + (edge.from == node ? i : edge.stateCount - 1 - i)]);
    node = edge.across(node);
    append(nodes_[node]);
  }
  search.counters().pathNodes = static_cast<std::int64_t>(edges.size()) + 1;
  return path;
}

}  // namespace loopwright
