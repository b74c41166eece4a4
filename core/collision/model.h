#pragma once

#include <map>
#include <memory>
#include <vector>

#include "core/collision/bounds_tree.h"
#include "core/collision/solid.h"

namespace loopwright {

/// The bodies of a mechanism, prepared for testing. Immutable, so threads share it. The mechanism must outlive it.
class CollisionModel {
 public:
  /// Takes over from `previous` whatever it had worked out that still holds.
  explicit CollisionModel(const Mechanism& mechanism, const CollisionModel* previous = nullptr);

  const Mechanism& mechanism() const { return mechanism_; }
  const LaneChain& chain() const { return chain_; }
  /// Those that move, then the obstacles. Bodies without geometry are left out.
  const std::vector<Solid>& solids() const { return solids_; }
  int solidCount() const { return static_cast<int>(solids_.size()); }
  int movingCount() const { return movingCount_; }
  /// Over `solids()[movingCount() + i]`.
  const BoundsTree& obstacles() const { return obstacles_; }

  /// Whether a search must test two solids, `a` a moving one and before `b`: the rules ask for it, and they
  /// are not proven to keep apart within the joints' limits.
  bool mayMeet(int a, int b) const {
    if (mayMeet_.empty()) return testedForContact(mechanism_, solids_[a].frame, solids_[b].frame);
    return mayMeet_[static_cast<size_t>(a) * solids_.size() + b] != 0;
  }

  /// How many meshes and point clouds were fitted anew.
  int freshFits() const { return freshFits_; }

 private:
  std::shared_ptr<const Fit> fitOf(const Shape& shape, const CollisionModel* previous);
  void addSolid(const Body& body, const CollisionModel* previous);
  void arrangeObstacles();
  void choosePairs(const CollisionModel* previous);

  const Mechanism& mechanism_;
  LaneChain chain_;
  std::vector<Solid> solids_;
  int movingCount_ = 0;
  BoundsTree obstacles_;
  std::vector<char> mayMeet_;  // Empty where a table would be too large.
  std::map<std::pair<std::shared_ptr<const void>, double>, std::shared_ptr<const Fit>> fits_;
  int freshFits_ = 0;
  using PairKey = std::tuple<const Fit*, const Fit*, std::vector<double>>;
  std::map<PairKey, bool> neverMeet_;  // Equal robots share these answers, and so does the next model.
};

/// The bounds of a solid's box in the world, rounded outward.
FloatBounds boundsOf(const Solid& solid, const Rigid& worldFromLink);

}  // namespace loopwright
