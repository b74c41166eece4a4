#include "core/problem/assembly.h"

#include "core/collision/checker.h"
#include "core/model/joint_space.h"
#include "core/model/lane_projector.h"
#include "core/model/projector.h"

namespace loopwright {
namespace {

/// Of the links, since a joint at a loop's end may spin without moving any.
double displacement(const Mechanism& mechanism, const Config& from, const Config& to) {
  const FramePoses before = forwardKinematics(mechanism, from), after = forwardKinematics(mechanism, to);
  double sum = 0;
  for (size_t i = 0; i < before.size(); ++i) sum += (after[i].translation() - before[i].translation()).squaredNorm();
  return sum;
}

class Assembler {
 public:
  explicit Assembler(const World& world)
      : mechanism_(world.mechanism),
        checker_(*world.collision),
        projector_(mechanism_),
        batch_(mechanism_.jointCount()) {
    batch_.resize(kLanes);
    if (LaneProjector::suits(mechanism_)) lanes_.emplace(closures_.emplace(mechanism_));
  }

  Config near(const Config& resting) {
    if (checker_.isFree(resting)) return resting;
    const Path candidates = firstFree(resting);
    std::vector<size_t> rooms;
    for (const Config& q : candidates) rooms.push_back(roomAt(q));
    Config best = resting;
    double least = HUGE_VAL;
    for (size_t i = 0; i < candidates.size(); ++i) {
      const double moved = displacement(mechanism_, resting, candidates[i]);
      if (2 * rooms[i] >= std::ranges::max(rooms) && moved < least)
        std::tie(best, least) = std::pair(candidates[i], moved);
    }
    unwrapNear(mechanism_, resting, best);
    return best;
  }

 private:
  /// Draws one batch, `share` of the way from `centre` to anywhere, and adds what closes without contact.
  void drawFree(const Config& centre, double share, Path& found) {
    for (int i = 0; i < kLanes; ++i) {
      drawJoints(mechanism_, random_, batch_[i]);
      batch_[i] = centre + (batch_[i] - centre) * share;
    }
    const unsigned closed = lanes_ ? lanes_->project(batch_, 0, kLanes, {.maxIterations = 30}) : ~0U;
    for (int i = 0; i < kLanes; ++i) {
      if ((closed >> i & 1U) == 0 || (lanes_ && !checker_.isFree(batch_[i]))) continue;
      if (projector_.project(batch_[i]) && checker_.isFree(batch_[i])) found.emplace_back(batch_[i]);
    }
  }

  /// As little as one closed configuration in thousands is free, where a CAD model packs its links tightly.
  Path firstFree(const Config& resting) {
    constexpr size_t kEnough = 10;
    constexpr double kMostAttempts = 40'000, kWidening = 2000;
    // An attempt costs about the square of the number of joints, and nothing may be free at all.
    const double attempts = std::min(kMostAttempts, (lanes_ ? 8e6 : 6e5) / std::pow(mechanism_.jointCount(), 2));
    Path found;
    for (int made = kLanes; made <= attempts && found.size() < kEnough; made += kLanes)
      drawFree(resting, std::min(1.0, made / std::min(attempts, kWidening)), found);
    return found;
  }

  /// How many of some small moves stay free: a cramped pocket is no place to start from.
  size_t roomAt(const Config& q) {
    constexpr int kMoves = 64;
    Path found;
    for (int made = 0; made < kMoves; made += kLanes) drawFree(q, 0.1, found);
    return found.size();
  }

  const Mechanism& mechanism_;
  CollisionChecker checker_;
  Projector projector_;
  std::optional<LaneClosures> closures_;
  std::optional<LaneProjector> lanes_;
  VectorList batch_;
  Random random_{1};
};

}  // namespace

Config assembledConfig(const World& world) {
  const Mechanism& mechanism = world.mechanism;
  Config resting = restingConfig(mechanism);
  if (mechanism.closures.empty() || mechanism.joints.empty()) return resting;
  return Assembler(world).near(resting);
}

}  // namespace loopwright
