#include "core/problem/world.h"

#include "core/base/deadline.h"
#include "core/collision/model.h"
#include "core/model/scene.h"

namespace loopwright {

std::shared_ptr<const World> buildWorld(Scene scene, const World* previous) {
  const Stopwatch watch;
  auto world = std::make_shared<World>();
  world->scene = std::make_shared<const Scene>(std::move(scene));
  world->mechanism = compile(*world->scene);
  world->collision = std::make_shared<CollisionModel>(world->mechanism, previous ? previous->collision.get() : nullptr);
  world->setupSeconds = watch.seconds();
  return world;
}

}  // namespace loopwright
