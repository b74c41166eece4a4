#include "core/planners/rrt.h"

#include "core/planners/tree_pair.h"

namespace loopwright {
namespace {

/// Only the start's side grows. The other holds the goals, and whatever a failed proof leaves attached to them.
class Rrt {
 public:
  explicit Rrt(Search& search)
      : search_(search),
        trees_(search),
        untried_(search.metric()),
        range_(search.parameters().real("range", search.strategy().naturalRange())),
        goalBias_(search.parameters().real("goal_bias")),
        target_(search.newState()),
        trail_(search.newTrail()) {}

  std::optional<Path> solve() {
    const int root = trees_.addRoot(TreePair::FromStart, search_.start());
    untried_.add(root, trees_.state(root));
    while (!search_.shouldStop()) {
      if (search_.wantsGoal())
        addGoal();
      else if (!search_.random().chance(goalBias_) || untried_.size() == 0)
        extend();
      else if (std::optional<Path> path = headForGoal())
        return path;
    }
    return std::nullopt;
  }

 private:
  void addGoal() {
    if (const std::optional<State> goal = search_.nextGoal())
      goals_.push_back(trees_.addRoot(TreePair::FromGoal, *goal));
  }

  void extend() {
    if (!search_.sampleTarget(target_)) return;
    const int nearest = trees_.neighbours(TreePair::FromStart).nearest(target_);
    if (search_.steer(trees_.state(nearest), target_, false, range_, trail_) == Reach::Trapped) return;
    const int tip = trees_.addTrail(nearest, trail_);
    untried_.add(tip, trees_.state(tip));
  }

  /// Steering is deterministic, so each branch has one try: the nearest of all would fail the same way every time.
  std::optional<Path> headForGoal() {
    const int node = untried_.nearest(trees_.state(goals_[search_.random().index(search_.goalCount())]));
    untried_.remove(node);
    if (trees_.sideOf(node) != TreePair::FromStart) return std::nullopt;
    const int goal = trees_.neighbours(TreePair::FromGoal).nearest(trees_.state(node));
    if (search_.steer(trees_.state(node), trees_.state(goal), true, HUGE_VAL, trail_) != Reach::Reached) {
      trees_.addTrail(node, trail_);
      return std::nullopt;
    }
    trail_.resize(trail_.size() - 1);
    return trees_.join(node, goal, &trail_);
  }

  Search& search_;
  TreePair trees_;
  std::vector<int> goals_;
  NearestNeighbours untried_;
  double range_;
  double goalBias_;
  State target_;
  VectorList trail_;
};

}  // namespace

PlannerInfo rrtPlanner() {
  return {"rrt",
          "RRT",
          "Grows one tree from the start, and now and then heads for the goal.",
          {rangeParameter(),
           {"goal_bias", "How often the tree heads for the goal.", ParameterSpec::Type::Real, "0.1", 1e-4, 1}},
          [](Search& search) { return search.race([](Search& own) { return Rrt(own).solve(); }); }};
}

}  // namespace loopwright
