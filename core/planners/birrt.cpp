#include "core/planners/birrt.h"

#include "core/planners/tree_pair.h"

namespace loopwright {
namespace {

class BiRrt {
 public:
  explicit BiRrt(Search& search)
      : search_(search),
        trees_(search),
        range_(search.parameters().real("range", search.strategy().naturalRange())),
        focus_(search.parameters().real("focus")),
        target_(search.newState()),
        centre_(target_),
        trail_(search.newTrail()),
        froms_(trail_),
        targets_(trail_) {}

  std::optional<Path> solve() {
    trees_.addRoot(TreePair::FromStart, search_.start());
    while (!search_.shouldStop()) {
      const std::optional<int> newest = search_.wantsGoal() ? addGoal() : extend();
      if (!newest) continue;
      if (std::optional<Path> path = connectOtherTree(*newest)) return path;
    }
    return std::nullopt;
  }

 private:
  /// Mostly the smaller tree, which is the one that is hemmed in.
  TreePair::Side sideToGrow(std::int64_t round) const {
    const bool startIsSmaller = trees_.size(TreePair::FromStart) <= trees_.size(TreePair::FromGoal);
    return startIsSmaller != (round % 4 == 0) ? TreePair::FromStart : TreePair::FromGoal;
  }

  std::optional<int> addGoal() {
    const std::optional<State> goal = search_.nextGoal();
    return goal ? std::optional(trees_.addRoot(TreePair::FromGoal, *goal)) : std::nullopt;
  }

  /// Draws the next extensions. Once most are trapped, it pays to screen several at once.
  void drawExtensions() {
    constexpr int kFewTraps = 6;
    const bool screens = traps_ > kFewTraps && 2 * traps_ > rounds_;
    const int count = screens ? search_.strategy().screenSize() : 1;
    extensions_.clear();
    ranges_.clear();
    froms_.clear();
    targets_.clear();
    for (int i = 0; i < count; ++i) {
      const TreePair::Side side = sideToGrow(++rounds_);
      if (!search_.sampleTarget(target_)) continue;
      if (search_.random().chance(focus_)) focusTarget();
      extensions_.push_back(trees_.neighbours(side).nearest(target_));
      ranges_.push_back(rangeFrom(extensions_.back()));
      froms_.append(trees_.state(extensions_.back()));
      targets_.append(target_);
    }
    next_ = 0;
    hopeful_ = targets_.size() > 1 ? search_.screen(froms_, targets_, ranges_.data()) : 1;
  }

  std::optional<int> extend() {
    if (next_ == targets_.size()) drawExtensions();
    if (targets_.empty()) return std::nullopt;
    const int i = next_++, node = extensions_[i];
    if ((hopeful_ >> i & 1U) != 0 && search_.steer(froms_[i], targets_[i], false, ranges_[i], trail_) != Reach::Trapped)
      return trees_.addTrail(node, trail_);
    ++timesTrapped_[node];
    ++traps_;
    return std::nullopt;
  }

  /// Most paths stay near the straight line from the start to the first goal, which are the first two nodes.
  void focusTarget() {
    search_.metric().interpolate(trees_.state(0), trees_.state(1), search_.random().uniform(), centre_);
    search_.strategy().pullTarget(centre_, search_.random().uniform(0.1, 0.8), target_);
  }

  /// A node that keeps being trapped may sit in a gap narrower than a step, so it tries ever shorter ones.
  double rangeFrom(int node) {
    constexpr double kTrapsAllowed = 12;
    timesTrapped_.resize(trees_.graph().nodeCount());
    if (timesTrapped_[node] < kTrapsAllowed) return range_;
    const double shortening = std::pow(kTrapsAllowed / timesTrapped_[node], 2 * search_.random().uniform());
    return std::min(range_, search_.strategy().step()) * shortening;
  }

  std::optional<Path> connectOtherTree(int node) {
    const int nearest = trees_.neighbours(TreePair::opposite(trees_.sideOf(node))).nearest(trees_.state(node));
    const Reach reach = search_.steer(trees_.state(nearest), trees_.state(node), true, HUGE_VAL, trail_);
    if (reach != Reach::Reached) {
      trees_.addTrail(nearest, trail_);
      return std::nullopt;
    }
    trail_.resize(trail_.size() - 1);
    return trees_.join(nearest, node, &trail_);
  }

  Search& search_;
  TreePair trees_;
  double range_;
  double focus_;
  State target_, centre_;
  std::vector<int> timesTrapped_;
  std::int64_t rounds_ = 0, traps_ = 0;
  VectorList trail_;
  // The extensions that are drawn: each one's node, state, target and range, and which of them passed the screen.
  std::vector<int> extensions_;
  VectorList froms_, targets_;
  std::vector<double> ranges_;
  unsigned hopeful_ = 0;
  int next_ = 0;
};

}  // namespace

PlannerInfo birrtPlanner() {
  return {"birrt",
          "Bi-RRT",
          "Grows one tree from the start and one from the goal until they meet.",
          {rangeParameter(),
           {"focus", "Share of the targets drawn near the line from start to goal, if the strategy allows.",
            ParameterSpec::Type::Real, "0.3", 0, 0.95}},
          [](Search& search) { return search.race([](Search& own) { return BiRrt(own).solve(); }); }};
}

}  // namespace loopwright
