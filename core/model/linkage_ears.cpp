#include "core/model/linkage_compile.h"

namespace loopwright {
namespace {

using Step = LinkTree::Step;

/// Each link becomes a chain by its way of fewest bars; its other ways are ears over that chain. So a lone bar is an
/// ear only where nothing else can be, and every ear has joints enough to close it.
class EarWalk {
 public:
  EarWalk(const BarGraph& graph, const LinkTree& tree) : tree_(tree), ways_(tree.links.size()) {
    for (size_t bar = 0; bar < graph.bars.size(); ++bar) ways_[bar].bars = 1;
    for (auto step = tree.steps.rbegin(); step != tree.steps.rend(); ++step) {
      if (step->kind != Step::Kind::Triangle) continue;
      Ways& ways = ways_[step->link];
      const Step* longer = &*step;
      if (const int bars = ways_[step->left].bars + ways_[step->right].bars; ways.bars == 0 || bars < ways.bars) {
        ways.bars = bars;
        std::swap(ways.shortest, longer);
      }
      if (longer) ways.others.push_back(longer);
    }
  }

  std::vector<Member> run() {
    for (const Step& step : tree_.steps) {
      if (step.kind == Step::Kind::Triangle) continue;
      walk({{step.link, step.from}}, step.kind == Step::Kind::Span);
      while (!waiting_.empty())
        for (const Step* ear : std::exchange(waiting_, {}))
          walk({{ear->right, ear->apex}, {ear->left, ear->from}}, true);
    }
    return std::move(members_);
  }

 private:
  struct Ways {
    int bars = 0;
    const Step* shortest = nullptr;  // Null for the link's own bar.
    std::vector<const Step*> others;
  };

  /// `ahead` holds links with the node at which each is entered, the next one last.
  void walk(std::vector<std::pair<int, int>> ahead, bool closes) {
    const size_t first = members_.size();
    while (!ahead.empty()) {
      const auto [link, from] = ahead.back();
      ahead.pop_back();
      const Ways& ways = ways_[link];
      waiting_.insert(waiting_.end(), ways.others.begin(), ways.others.end());
      if (const Step* triangle = ways.shortest) {
        const bool forward = triangle->from == from;
        ahead.emplace_back(forward ? triangle->right : triangle->left, triangle->apex);
        ahead.emplace_back(forward ? triangle->left : triangle->right, from);
      } else {
        members_.push_back({link, from, tree_.links[link].from + tree_.links[link].to - from});
      }
    }
    members_[first].beginsEar = true;
    members_.back().closes = closes;
  }

  const LinkTree& tree_;
  std::vector<Ways> ways_;
  std::vector<const Step*> waiting_;
  std::vector<Member> members_;
};

}  // namespace

std::vector<Member> earsOf(const BarGraph& graph, const LinkTree& tree) { return EarWalk(graph, tree).run(); }

}  // namespace loopwright
