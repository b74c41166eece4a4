#include <fmt/format.h>

#include <numeric>
#include <queue>

#include "core/model/closure.h"
#include "core/model/linkage_compile.h"

namespace loopwright {
namespace {

[[noreturn]] void refuse(const LinkageSpec& spec, int line, const std::string& cause) {
  throw InputError({spec.place.file, line > 0 ? line : spec.place.line},
                   fmt::format("in the linkage '{}', {}", spec.name, cause));
}

std::string barText(const LinkageSpec& spec, int index) {
  return fmt::format("bar {} (node {} to node {})", index, spec.bars[index].from, spec.bars[index].to);
}

void checkBars(const LinkageSpec& spec) {
  if (spec.bars.empty()) refuse(spec, 0, "there are no bars");
  std::set<std::pair<int, int>> joined;
  for (int i = 0; i < std::ssize(spec.bars); ++i) {
    const LinkageSpec::Bar& bar = spec.bars[i];
    const auto fail = [&](const std::string& cause) { refuse(spec, bar.line, barText(spec, i) + " " + cause); };
    const double least = std::min(bar.shortest, bar.longest);
    if (bar.from < 0 || bar.to < 0) fail("has an unknown node: nodes are numbered from 0");
    if (bar.from == bar.to) fail("joins a node to itself");
    if (least < 0) fail(fmt::format("has a negative length, {}", least));
    if (bar.shortest > bar.longest) fail(fmt::format("is at least {} long but at most {}", bar.shortest, bar.longest));
    if (!(bar.longest >= 1e-6 && bar.longest <= 1e6))
      fail(fmt::format("has a length of {}; it must be from 1e-06 to 1e+06", bar.longest));
    if (!joined.insert(std::minmax(bar.from, bar.to)).second) fail("joins the same nodes as an earlier bar");
  }
}

int countNodes(const LinkageSpec& spec) {
  std::vector<bool> used(2 * spec.bars.size() + 1);
  for (const LinkageSpec::Bar& bar : spec.bars)
    for (const int node : {bar.from, bar.to})
      if (node < std::ssize(used)) used[node] = true;
  const int count = static_cast<int>(std::find(used.begin(), used.end(), false) - used.begin());
  for (int i = 0; i < std::ssize(spec.bars); ++i)
    if (const int node = std::max(spec.bars[i].from, spec.bars[i].to); node > count)
      refuse(spec, spec.bars[i].line,
             fmt::format("{} has an unknown node, {}: nodes are numbered from 0 without gaps, and no bar uses node {}",
                         barText(spec, i), node, count));
  return count;
}

void checkConnected(const LinkageSpec& spec, int nodeCount) {
  std::vector<int> leader(nodeCount);
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](int node) {
    while (leader[node] != node) node = leader[node] = leader[leader[node]];
    return node;
  };
  const int root = spec.anchors.empty() ? 0 : spec.anchors.begin()->first;
  for (const auto& anchor : spec.anchors) leader[anchor.first] = root;
  for (const LinkageSpec::Bar& bar : spec.bars) leader[find(bar.from)] = find(bar.to);
  for (int i = 0; i < std::ssize(spec.bars); ++i)
    if (find(spec.bars[i].from) != find(root))
      refuse(spec, spec.bars[i].line,
             fmt::format("{} is not connected to {}; a piece that floats on its own is a linkage of its own",
                         barText(spec, i), spec.anchors.empty() ? "node 0" : "an anchor"));
}

/// Looks for a side of some loop that is longer than all the others together. The ground between anchors is a side.
class LongSideSearch {
 public:
  LongSideSearch(const LinkageSpec& spec, const BarGraph& graph)
      : spec_(spec), graph_(graph), barsAt_(graph.nodeCount) {
    for (int i = 0; i < std::ssize(graph.bars); ++i)
      for (const int node : {graph.bars[i].from, graph.bars[i].to}) barsAt_[node].push_back(i);
  }

  void run() {
    std::vector<int> order(graph_.bars.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int bar) { return graph_.bars[bar].length.shortest; });
    for (const int index : order) {
      const BarGraph::Bar& bar = graph_.bars[index];
      const bool grounded = spec_.anchors.contains(bar.from) && spec_.anchors.contains(bar.to);
      const double length = bar.length.shortest;
      if (findShorterWay(bar.from, bar.to, length - (grounded ? kGapAtWaypoints.metres : 0), index))
        refuse(spec_, spec_.bars[index].line,
               fmt::format("the loop through the nodes {} cannot close: {} is too long, at {:.9g} m, for the rest of "
                           "the loop reaches only {:.9g} m",
                           wayText(bar.to), barText(spec_, index), length, reached_.at(bar.to).first));
    }
    for (size_t a = 0; a < graph_.anchors.size() && budget_ > 0; ++a)
      for (size_t b = 0; b < a; ++b) checkAnchors(graph_.anchors[b], graph_.anchors[a]);
  }

 private:
  void checkAnchors(const BarGraph::Anchor& a, const BarGraph::Anchor& b) {
    const double apart = (a.position - b.position).norm();
    if (!findShorterWay(a.node, b.node, apart, -1)) return;
    const auto [reach, before] = reached_.at(b.node);
    if (before == a.node && reach > apart - kGapAtWaypoints.metres) return;
    refuse(spec_, 0,
           fmt::format("the loop through the nodes {} cannot close: the anchors {} and {} are {:.9g} m apart, but the "
                       "bars between them reach only {:.9g} m",
                       wayText(b.node), a.node, b.node, apart, reach));
  }

  /// Dijkstra's search, without the bar `skipped`; with it, along the ground as well.
  bool findShorterWay(int from, int to, double length, int skipped) {
    const double limit = length * (1 - 1e-12);
    reached_.clear();
    std::priority_queue<std::pair<double, int>> waiting;
    const auto offer = [&](int node, double distance, int before) {
      --budget_;
      if (distance >= limit || (reached_.contains(node) && reached_[node].first <= distance)) return;
      reached_[node] = {distance, before};
      waiting.emplace(-distance, node);
    };
    for (offer(from, 0, -1); !waiting.empty() && budget_ > 0;) {
      const double distance = -waiting.top().first;
      const int node = waiting.top().second;
      waiting.pop();
      if (node == to) return true;
      for (const int index : barsAt_[node])
        if (const BarGraph::Bar& bar = graph_.bars[index]; index != skipped)
          offer(bar.from + bar.to - node, distance + bar.length.longest, node);
      if (skipped < 0 || !spec_.anchors.contains(node)) continue;
      for (const BarGraph::Anchor& other : graph_.anchors)
        offer(other.node, distance + (other.position - spec_.anchors.at(node)).norm(), node);
    }
    return false;
  }

  std::string wayText(int end) const {
    constexpr size_t kMostListed = 12;
    std::vector<int> way;
    for (int node = end; node >= 0; node = reached_.at(node).second) way.push_back(node);
    std::ranges::reverse(way);
    if (way.size() <= kMostListed) return fmt::format("{}", fmt::join(way, ", "));
    return fmt::format("{}, ..., {}", fmt::join(way.begin(), way.begin() + kMostListed - 2, ", "), way.back());
  }

  const LinkageSpec& spec_;
  const BarGraph& graph_;
  std::vector<std::vector<int>> barsAt_;
  std::map<int, std::pair<double, int>> reached_;  // By node: its distance, and the node before it.
  std::int64_t budget_ = 10'000'000;               // Hubs and many anchors would make the search quadratic.
};

Bend bendBetween(const LinkageSpec& spec, const LinkageSpec::BendLimit& limit, const std::vector<Member>& members,
                 const std::vector<std::vector<int>>& membersAt) {
  const auto memberTo = [&](int node) {
    for (const int named : {limit.at, node})
      if (named < 0 || named >= std::ssize(membersAt))
        refuse(spec, limit.line, fmt::format("a limit has an unknown node, {}", named));
    for (const int index : membersAt[limit.at])
      if (members[index].from + members[index].to - limit.at == node) return index;
    refuse(spec, limit.line, fmt::format("a limit needs a bar between the nodes {} and {}", limit.at, node));
  };
  if (limit.from == limit.to) refuse(spec, limit.line, "a limit needs two different bars");
  constexpr double kRoundedPi = 3.1416;
  const bool planar = spec.dimension == 2;
  if (limit.lower > limit.upper || limit.lower < -kRoundedPi || limit.upper > kRoundedPi ||
      (!planar && limit.upper <= 0))
    refuse(spec, limit.line,
           fmt::format("a bend is limited in radians, from {} to pi, not from {} to {}", planar ? "-pi" : "0",
                       limit.lower, limit.upper));
  return {memberTo(limit.from),        memberTo(limit.to),        limit.from, limit.at, limit.to,
          std::max(limit.lower, -kPi), std::min(limit.upper, kPi)};
}

}  // namespace

BarGraph barGraphOf(const LinkageSpec& spec) {
  if (spec.dimension != 2 && spec.dimension != 3)
    refuse(spec, 0, fmt::format("the dimension is 2 or 3, not {}", spec.dimension));
  checkBars(spec);
  BarGraph graph{spec.dimension, countNodes(spec)};
  for (const LinkageSpec::Bar& bar : spec.bars) graph.bars.push_back({bar.from, bar.to, {bar.shortest, bar.longest}});
  for (const auto& [node, position] : spec.anchors) {
    if (node < 0 || node >= graph.nodeCount)
      refuse(spec, 0,
             fmt::format("an anchor has an unknown node, {}; the nodes are 0 to {}", node, graph.nodeCount - 1));
    if (spec.dimension == 2 && position.z() != spec.anchors.begin()->second.z())
      refuse(spec, 0, fmt::format("the anchor {} lies off the plane: in two dimensions all have the same z", node));
    graph.anchors.push_back({node, position});
  }
  if (spec.bounds && !spec.anchors.empty()) refuse(spec, 0, "'bounds' are for a linkage without anchors");
  checkConnected(spec, graph.nodeCount);
  return graph;
}

void requireClosable(const LinkageSpec& spec, const BarGraph& graph, const LinkTree& tree) {
  // Without ears or a second anchor, the ranges of the tree decide.
  if (tree.closable && tree.ears == 0 && graph.anchors.size() < 2) return;
  LongSideSearch(spec, graph).run();
  if (!tree.closable) refuse(spec, 0, "a loop cannot close: one of its bars is longer than the others together");
}

std::vector<Bend> bendsOf(const LinkageSpec& spec, const std::vector<Member>& members) {
  if (spec.limits.empty() && !spec.bend) return {};
  std::vector<std::vector<int>> membersAt(countNodes(spec));
  for (int i = 0; i < std::ssize(members); ++i)
    for (const int node : {members[i].from, members[i].to}) membersAt[node].push_back(i);
  std::vector<Bend> bends;
  for (const LinkageSpec::BendLimit& limit : spec.limits) bends.push_back(bendBetween(spec, limit, members, membersAt));
  for (int node = 0; spec.bend && node < std::ssize(membersAt); ++node) {
    if (membersAt[node].size() != 2) continue;
    const Member &first = members[membersAt[node][0]], &second = members[membersAt[node][1]];
    const int from = first.from + first.to - node, to = second.from + second.to - node;
    bends.push_back(bendBetween(spec, {from, node, to, -*spec.bend, *spec.bend}, members, membersAt));
  }
  return bends;
}

}  // namespace loopwright
