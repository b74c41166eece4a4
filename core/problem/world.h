#pragma once

#include <memory>

#include "core/model/mechanism.h"

namespace loopwright {

class CollisionModel;

/// A snapshot of a scene with all that is prepared before any query. Immutable, so threads share it freely.
struct World {
  std::shared_ptr<const Scene> scene;
  Mechanism mechanism;
  std::shared_ptr<const CollisionModel> collision;
  double setupSeconds = 0;
};

/// What was fitted to the meshes and robots of `previous` is reused, so rebuilding after an edit is quick.
/// Throws InputError as `compile` does.
std::shared_ptr<const World> buildWorld(Scene scene, const World* previous = nullptr);

}  // namespace loopwright
