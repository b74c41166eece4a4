#include "core/collision/contacts.h"

#include "core/collision/model.h"
#include "core/collision/pair_tests.h"

namespace loopwright {
namespace {

/// The solids of a model at one configuration.
class Placed {
 public:
  Placed(const CollisionModel& model, const FramePoses& poses) : model_(model) {
    for (const Solid& solid : model.solids()) {
      const Rigid frameFromLink = relative(model.chain().frames[solid.frame].linkFromAnchor, Rigid::Identity());
      const Rigid worldFromLink = compose(rigidOf(poses[solid.frame]), frameFromLink);
      poses_.push_back(compose(worldFromLink, solid.anchor.linkFromAnchor));
      bounds_.push_back(boundsOf(solid, worldFromLink));
    }
    tree_.refit(bounds_.data(), model.solidCount());
  }

  /// Calls `found(contact)` for each tested pair of solids within `margin`, which it may lower.
  template <class Found>
  void forEachWithin(const double& margin, const Found& found) const {
    const std::vector<Solid>& solids = model_.solids();
    for (int a = 0; a < model_.movingCount(); ++a) {
      const auto grow = static_cast<float>(std::min(margin * (1 + 1e-6), 1e30));
      tree_.forEachMeeting({bounds_[a].lower - grow, bounds_[a].upper + grow}, [&](int b) {
        if (b <= a || !testedForContact(model_.mechanism(), solids[a].frame, solids[b].frame)) return;
        const double distance = distanceUpTo(solids[a], solids[b], relative(poses_[a], poses_[b]), margin);
        const auto [first, second] = std::minmax(solids[a].frame, solids[b].frame);
        if (distance <= margin) found(Contact{first, second, distance});
      });
    }
  }

 private:
  const CollisionModel& model_;
  std::vector<Rigid> poses_;
  std::vector<FloatBounds> bounds_;
  BoundsTree tree_;
};

}  // namespace

std::vector<Contact> contactsWithin(const CollisionModel& model, const FramePoses& poses, double margin) {
  std::map<std::pair<int, int>, double> nearest;
  Placed(model, poses).forEachWithin(margin, [&](const Contact& contact) {
    double& distance = nearest.try_emplace({contact.frameA, contact.frameB}, contact.distance).first->second;
    distance = std::min(distance, contact.distance);
  });
  std::vector<Contact> contacts;
  for (const auto& [frames, distance] : nearest) contacts.push_back({frames.first, frames.second, distance});
  return contacts;
}

Contact nearestPair(const CollisionModel& model, const FramePoses& poses) {
  const Placed placed(model, poses);
  // A search with a short reach skips nearly everything, so it pays to try those first.
  for (const double reach : {0.01, 0.1, 1.0, HUGE_VAL}) {
    Contact nearest{0, 0, reach};
    placed.forEachWithin(nearest.distance, [&](const Contact& contact) { nearest = contact; });
    if (nearest.frameA != nearest.frameB) return nearest;
  }
  return {0, 0, HUGE_VAL};
}

}  // namespace loopwright
