#include "core/planners/tree_pair.h"

namespace loopwright {
namespace {

constexpr int kStatesPerNode = 2;

SearchEvent::Owner ownerOf(TreePair::Side side) {
  return side == TreePair::FromStart ? SearchEvent::Owner::StartTree : SearchEvent::Owner::GoalTree;
}

}  // namespace

TreePair::TreePair(Search& search)
    : search_(search),
      graph_(search.metric().size()),
      neighbours_{NearestNeighbours(search.metric()), NearestNeighbours(search.metric())} {}

int TreePair::addRoot(Side side, const StateView& state) {
  const int node = graph_.addNode(search_, state, ownerOf(side));
  nodes_.push_back({side});
  neighbours_[side].add(node, state);
  return node;
}

int TreePair::addTrail(int parent, const VectorList& trail) {
  const Side side = sideOf(parent);
  for (int first = 0; first < trail.size(); first += kStatesPerNode) {
    const int last = std::min(first + kStatesPerNode, trail.size()) - 1;
    const int node = addRoot(side, trail[last]);
    nodes_[node].edge = graph_.addEdge(search_, parent, node, trail, first, last, ownerOf(side));
    parent = node;
  }
  return parent;
}

int TreePair::addUntested(int parent, const StateView& state) {
  const int node = addRoot(sideOf(parent), state);
  nodes_[node].edge = graph_.addUntestedEdge(search_, parent, node, ownerOf(sideOf(parent)));
  return node;
}

int TreePair::appendEdgesToRoot(int node, std::vector<int>& edges) const {
  for (; nodes_[node].edge >= 0; node = parentOf(node)) edges.push_back(nodes_[node].edge);
  return node;
}

std::optional<Path> TreePair::join(int node, int otherNode, const VectorList* trail) {
  const SearchEvent::Owner owner = ownerOf(sideOf(node));
  const int bridge = trail ? graph_.addEdge(search_, node, otherNode, *trail, owner)
                           : graph_.addUntestedEdge(search_, node, otherNode, owner);
  if (sideOf(node) == FromGoal) std::swap(node, otherNode);
  std::vector<int> edges;
  const int start = appendEdgesToRoot(node, edges);
  std::ranges::reverse(edges);
  const auto bridgeAt = static_cast<long>(edges.size());
  edges.push_back(bridge);
  appendEdgesToRoot(otherNode, edges);

  const std::optional<int> failed = graph_.firstFailure(search_, edges);
  if (!failed) return graph_.pathAlong(search_, start, edges);
  if (*failed != bridge)
    handOver(std::ranges::find(edges, *failed) - edges.begin() < bridgeAt ? node : otherNode, bridge, *failed);
  return std::nullopt;
}

void TreePair::handOver(int node, int bridge, int failedEdge) {
  const Side from = sideOf(node), to = opposite(from);
  for (int edge = bridge; edge != failedEdge; node = graph_.edge(edge).across(node)) std::swap(edge, nodes_[node].edge);
  // A node is on the side of its root. Walking up stops at the first node that is already settled.
  std::vector<bool> settled(nodes_.size());
  std::vector<int> chain;
  for (int i = 0; i < graph_.nodeCount(); ++i) {
    int top = i;
    for (; sideOf(top) == from && !settled[top] && nodes_[top].edge >= 0; top = parentOf(top)) chain.push_back(top);
    for (const int below : chain) {
      settled[below] = true;
      if (sideOf(top) == from) continue;
      nodes_[below].side = to;
      neighbours_[from].remove(below);
      neighbours_[to].add(below, state(below));
    }
    chain.clear();
  }
}

}  // namespace loopwright
