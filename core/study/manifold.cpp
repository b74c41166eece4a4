#include "core/study/manifold.h"

#include <algorithm>
#include <utility>

#include "core/base/cancelled.h"
#include "core/collision/checker.h"
#include "core/ik/branches.h"
#include "core/model/projector.h"
#include "core/strategies/metric.h"

namespace loopwright {
namespace {

using Label = Manifold::Label;

constexpr double kNearSingular = 0.01;
constexpr double kClearlyOnBranch = 1e-5;
// Curves have few crossings, so those are found to the last digits; a surface's need only look smooth.
constexpr int kHalvingsOnCurve = 32;
constexpr int kHalvingsOnSurface = 5;

class Labeller {
 public:
  Labeller(const World& world, const ManifoldSamples& samples, int choice, std::stop_token stop)
      : manifold_{.dimension = samples.dimension, .configs = samples.configs},
        branches_(world.mechanism),
        choice_(choice >= 0 && choice < branches_.choiceCount() ? choice : 0),
        stop_(std::move(stop)),
        checker_(*world.collision),
        projector_(world.mechanism),
        metric_(jointMetric(world.mechanism)) {
    for (const int joint : samples.held) projector_.hold(joint);
    for (const Corners& corners : samples.cells) manifold_.cells.push_back({corners});
  }

  Manifold run() && {
    for (int i = 0; i < manifold_.configs.size(); ++i) {
      manifold_.labels.push_back(labelOf(manifold_.configs[i]));
      if (manifold_.dimension == 0 && manifold_.labels[i].margin < kNearSingular) manifold_.singular.push_back({i, i});
    }
    const std::vector<std::array<int, 2>> borders = cutAlong(&Label::branch);
    manifold_.singular.insert(manifold_.singular.end(), borders.begin(), borders.end());
    cutAlong(&Label::free);
    return std::move(manifold_);
  }

 private:
  Label labelOf(const ConfigView& q) {
    throwIfStopped(stop_);
    Label label{.free = checker_.isFree(q)};
    if (branches_.choiceCount() == 0) return label;
    const BranchLabel branch = branches_.labelOf(q, choice_);
    if (branch.margin > kClearlyOnBranch) manifold_.branchNames.try_emplace(branch.number, branch.text);
    label.branch = branch.number;
    label.margin = branch.margin;
    return label;
  }

  /// A new configuration on the manifold between two others, where `key` changes.
  template <class Key>
  int crossing(int from, int to, Key Label::*key) {
    const auto [entry, isNew] = crossings_.try_emplace(std::minmax(from, to), manifold_.configs.size());
    if (!isNew) return entry->second;
    Config same = manifold_.configs[from], other = manifold_.configs[to], middle = same, best = same;
    Label label = manifold_.labels[from];
    for (int i = 0; i < (manifold_.dimension == 1 ? kHalvingsOnCurve : kHalvingsOnSurface); ++i) {
      metric_.interpolate(same, other, 0.5, middle);
      if (!projector_.project(middle)) break;
      label = labelOf(best = middle);
      (label.*key == manifold_.labels[from].*key ? same : other) = middle;
    }
    manifold_.configs.append(best);
    manifold_.labels.push_back(label);
    return entry->second;
  }

  /// Cuts every cell whose corners differ in `key`, and returns the cuts.
  template <class Key>
  std::vector<std::array<int, 2>> cutAlong(Key Label::*key) {
    crossings_.clear();
    std::vector<std::array<int, 2>> cuts;
    const auto keyAt = [&](int corner) { return manifold_.labels[corner].*key; };
    for (Manifold::Cell& cell : std::exchange(manifold_.cells, {})) {
      // A piece takes after its first corner.
      const auto add = [&](const Corners& corners) {
        manifold_.cells.emplace_back(Manifold::Cell{corners, cell.label}).label.*key = keyAt(corners[0]);
      };
      auto& [a, b, c] = cell.corners;
      if (keyAt(a) == keyAt(b) && (c < 0 || keyAt(a) == keyAt(c))) {
        add(cell.corners);
        continue;
      }
      while (c >= 0 && (keyAt(a) == keyAt(b) || keyAt(a) == keyAt(c)))
        std::ranges::rotate(cell.corners, cell.corners.begin() + 1);
      const int ab = crossing(a, b, key), ac = c < 0 ? -1 : crossing(a, c, key);
      add({a, ab, ac});
      cuts.push_back({ab, c < 0 ? ab : ac});
      if (c < 0 || keyAt(b) == keyAt(c)) {
        add({b, ab, ac});
        if (c >= 0) add({c, b, ac});
        continue;
      }
      const int bc = crossing(b, c, key);
      for (const Corners& piece : {Corners{b, ab, bc}, Corners{c, ac, bc}, Corners{ab, bc, ac}}) add(piece);
      cuts.push_back({ab, bc});
    }
    return cuts;
  }

  Manifold manifold_;
  Branches branches_;
  int choice_;
  std::stop_token stop_;
  CollisionChecker checker_;
  Projector projector_;
  Metric metric_;
  std::map<std::pair<int, int>, int> crossings_;
};

}  // namespace

Manifold labelManifold(const World& world, const ManifoldSamples& samples, int choice, const std::stop_token& stop) {
  return Labeller(world, samples, choice, stop).run();
}

}  // namespace loopwright
