#include "core/planners/sbl.h"

#include <map>

#include "core/planners/tree_pair.h"

namespace loopwright {
namespace {

constexpr int kCellsAcross = 10;
constexpr int kShrinkings = 5;
constexpr int kNodesBetweenGrids = 50;

/// One tree's nodes in a grid over two coordinates. Picking a cell, and then a node in it, favours the sparse parts.
class DensityGrid {
 public:
  DensityGrid() = default;
  DensityGrid(const TreePair& trees, TreePair::Side side, const std::array<int, 2>& axes) : axes_(axes) {
    std::vector<int> nodes;
    for (int node = 0; node < trees.graph().nodeCount(); ++node) {
      if (trees.sideOf(node) != side) continue;
      nodes.push_back(node);
      extent_.extend(Eigen::Vector2d(trees.state(node)(axes_)));
    }
    for (const int node : nodes) add(node, trees.state(node));
  }

  void add(int node, const StateView& state) {
    const Eigen::Array2d place =
        kCellsAcross * (state(axes_) - extent_.min()).array() / extent_.sizes().array().max(0.1);
    const auto [cell, isNew] = cellAt_.try_emplace({std::floor(place.x()), std::floor(place.y())}, cells_.size());
    if (isNew) cells_.emplace_back();
    cells_[cell->second].push_back(node);
  }

  int pick(Random& random) const {
    const std::vector<int>& cell = cells_[random.index(static_cast<int>(cells_.size()))];
    return cell[random.index(static_cast<int>(cell.size()))];
  }

 private:
  std::array<int, 2> axes_{};
  Eigen::AlignedBox2d extent_;
  std::map<std::pair<double, double>, size_t> cellAt_;
  std::vector<std::vector<int>> cells_;
};

class Sbl {
 public:
  explicit Sbl(Search& search)
      : search_(search),
        trees_(search),
        range_(search.parameters().real("range", search.strategy().naturalRange() / 2)),
        sample_(search.newState()) {}

  std::optional<Path> solve() {
    trees_.addRoot(TreePair::FromStart, search_.start());
    while (!search_.shouldStop()) {
      const std::optional<int> newest = search_.wantsGoal() ? addGoal() : expandTree();
      if (!newest) continue;
      if (std::optional<Path> path = connectTrees(*newest)) return path;
    }
    return std::nullopt;
  }

 private:
  std::optional<int> addGoal() {
    const std::optional<State> goal = search_.nextGoal();
    return goal ? std::optional(trees_.addRoot(TreePair::FromGoal, *goal)) : std::nullopt;
  }

  /// Samples ever nearer to a node of a sparse region. The edge to the sample is not tested.
  std::optional<int> expandTree() {
    if (trees_.graph().nodeCount() >= nextGridsAt_) renewGrids();
    const int node = grids_[search_.random().index(2)].pick(search_.random());
    for (int attempt = 1; attempt <= kShrinkings; ++attempt) {
      if (!search_.sampleFreeNear(trees_.state(node), range_ / attempt, sample_)) continue;
      const int added = trees_.addUntested(node, sample_);
      grids_[trees_.sideOf(added)].add(added, sample_);
      return added;
    }
    return std::nullopt;
  }

  std::optional<Path> connectTrees(int node) {
    trees_.neighbours(TreePair::opposite(trees_.sideOf(node))).nearest(trees_.state(node), 1, range_, near_);
    return near_.empty() ? std::nullopt : trees_.join(node, near_.front().id, nullptr);
  }

  /// On other coordinates each time, so that no direction stays hidden. It also catches up with nodes that changed
  /// sides.
  void renewGrids() {
    const int nodes = trees_.graph().nodeCount();
    nextGridsAt_ = nodes + std::max(kNodesBetweenGrids, nodes / kNodesBetweenGrids);
    for (const TreePair::Side side : {TreePair::FromStart, TreePair::FromGoal})
      grids_[side] = DensityGrid(trees_, side, {randomJoint(), randomJoint()});
  }

  int randomJoint() { return search_.random().index(search_.mechanism().jointCount()); }

  Search& search_;
  TreePair trees_;
  double range_;
  std::array<DensityGrid, 2> grids_;
  int nextGridsAt_ = 0;
  State sample_;
  std::vector<NearestNeighbours::Neighbour> near_;
};

}  // namespace

PlannerInfo sblPlanner() {
  return {"sbl",
          "SBL",
          "Grows two trees where they are sparse, and tests an edge only once it lies on a path.",
          {rangeParameter()},
          [](Search& search) { return search.race([](Search& own) { return Sbl(own).solve(); }); }};
}

}  // namespace loopwright
