#include "core/model/linkage_tree.h"

#include <cstdint>
#include <queue>
#include <unordered_map>
#include <utility>

namespace loopwright {
namespace {

using Kind = LinkTree::Step::Kind;

/// Takes the graph apart node by node. The steps, reversed, put it together.
class Reduction {
 public:
  Reduction(const BarGraph& graph, const std::vector<int>& given)
      : nodes_(graph.nodeCount), remaining_(graph.nodeCount - static_cast<int>(given.size())) {
    for (const int node : given) nodes_[node].given = true;
    linkByEnds_.reserve(2 * graph.bars.size());
    for (const BarGraph::Bar& bar : graph.bars) addLink(bar.from, bar.to, bar.length);
    barCount_ = static_cast<int>(graph.bars.size());
    for (int node = 0; node < graph.nodeCount; ++node) revisit(node);
  }

  LinkTree run() {
    while (remaining_ > 0) {
      if (!inSeries_.empty())
        joinSeries();
      else if (!loose_.empty())
        takeLooseEnd();
      else
        takeEar();
    }
    for (int link = 0; link < std::ssize(alive_); ++link)
      if (alive_[link]) take(Kind::Span, link, tree_.links[link].from);
    std::ranges::reverse(tree_.steps);
    return std::move(tree_);
  }

 private:
  struct Node {
    std::vector<int> links;  // Dead ones stay listed.
    int degree = 0;
    bool given = false;
    int changedInRound = 0;
    int seenInSearch = 0;
  };

  static std::uint64_t key(int a, int b) { return static_cast<std::uint64_t>(std::min(a, b)) << 32 | std::max(a, b); }
  int across(int link, int node) const { return tree_.links[link].from + tree_.links[link].to - node; }

  int addLink(int from, int to, const LengthRange& reach) {
    const int link = static_cast<int>(tree_.links.size());
    tree_.links.push_back({from, to, reach});
    alive_.push_back(true);
    linkByEnds_[key(from, to)] = link;
    for (const int node : {from, to}) {
      nodes_[node].links.push_back(link);
      ++nodes_[node].degree;
    }
    return link;
  }

  void removeLink(int link) {
    alive_[link] = false;
    for (const int node : {tree_.links[link].from, tree_.links[link].to}) --nodes_[node].degree;
  }

  void revisit(int node) {
    if (nodes_[node].given) return;
    if (nodes_[node].degree == 2) inSeries_.push_back(node);
    if (nodes_[node].degree == 1) loose_.push_back(node);
  }

  const std::vector<int>& liveLinks(int node) {
    std::erase_if(nodes_[node].links, [&](int link) { return !alive_[link]; });
    return nodes_[node].links;
  }

  /// One level: no two neighbours go in the same round, which keeps the tree over a chain balanced.
  void joinSeries() {
    ++round_;
    for (const int node : std::exchange(inSeries_, {})) {
      if (nodes_[node].degree != 2 || nodes_[node].changedInRound == round_) continue;
      const int left = liveLinks(node)[0], right = nodes_[node].links[1];
      const int from = across(left, node), to = across(right, node);
      const auto existing = linkByEnds_.find(key(from, to));
      const int base =
          existing != linkByEnds_.end() && alive_[existing->second] ? existing->second : addLink(from, to, {});
      LinkTree::Link& link = tree_.links[base];
      link.reach = link.reach.within(thirdSide(tree_.links[left].reach, tree_.links[right].reach));
      tree_.closable = tree_.closable && !link.reach.isEmpty();
      if (base >= barCount_)
        link.level = std::max({link.level, tree_.links[left].level + 1, tree_.links[right].level + 1});
      tree_.steps.push_back({Kind::Triangle, base, from, to, node, left, right});
      removeLink(left);
      removeLink(right);
      --remaining_;
      for (const int end : {from, to}) {
        nodes_[end].changedInRound = round_;
        revisit(end);
      }
    }
  }

  void take(Kind kind, int link, int from) {
    const int to = across(link, from);
    tree_.steps.push_back({kind, link, from, to});
    removeLink(link);
    revisit(from);
    revisit(to);
  }

  void takeLooseEnd() {
    const int node = loose_.back();
    loose_.pop_back();
    if (nodes_[node].degree != 1) return;
    const int link = liveLinks(node)[0];
    take(Kind::Swing, link, across(link, node));
    --remaining_;
  }

  /// Whether `node` leads to the link's other end, or to a given node, without the link.
  bool holdsWithout(int link, int node) {
    const int other = across(link, node);
    nodes_[node].seenInSearch = ++search_;
    std::vector<int> reached{node};
    for (size_t i = 0; i < reached.size(); ++i) {
      if (reached[i] == other || nodes_[reached[i]].given) return true;
      for (const int next : liveLinks(reached[i])) {
        const int beyond = across(next, reached[i]);
        if (next != link && std::exchange(nodes_[beyond].seenInSearch, search_) != search_) reached.push_back(beyond);
      }
    }
    return false;
  }

  /// The link with the widest range is the likeliest to fit.
  void takeEar() {
    for (; offered_ < std::ssize(alive_); ++offered_)
      if (alive_[offered_]) byWidth_.emplace(tree_.links[offered_].reach.width(), -offered_);
    const double width = byWidth_.top().first;
    const int index = -byWidth_.top().second;
    byWidth_.pop();
    const LinkTree::Link& link = tree_.links[index];
    if (!alive_[index] || (nodes_[link.from].given && nodes_[link.to].given)) return;
    if (link.reach.width() < width) {
      byWidth_.emplace(link.reach.width(), -index);
    } else if (holdsWithout(index, link.from) && holdsWithout(index, link.to)) {
      ++tree_.ears;
      if (width <= 1e-9 * link.reach.longest) tree_.rigidEar = index;
      take(Kind::Span, index, link.from);
    }
  }

  LinkTree tree_;
  std::vector<Node> nodes_;
  std::vector<bool> alive_;
  std::unordered_map<std::uint64_t, int> linkByEnds_;
  std::vector<int> inSeries_, loose_;
  std::priority_queue<std::pair<double, int>> byWidth_;
  int remaining_;
  int barCount_ = 0;
  int offered_ = 0;
  int round_ = 0;
  int search_ = 0;
};

}  // namespace

double BarGraph::meanLength() const {
  double sum = 0;
  for (const Bar& bar : bars) sum += (bar.length.shortest + bar.length.longest) / 2;
  return sum / static_cast<double>(bars.size());
}

LinkTree buildLinkTree(const BarGraph& graph, const std::vector<int>& given) { return Reduction(graph, given).run(); }

}  // namespace loopwright
