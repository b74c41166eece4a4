#include "ui/item.h"

#include "core/model/scene.h"

namespace loopwright::ui {

using Kind = Item::Kind;

bool exists(const Scene& scene, const Item& item) {
  const auto index = static_cast<size_t>(item.index);
  return (item.kind == Kind::Robot && index < scene.robots.size()) ||
         (item.kind == Kind::Object && index < scene.objects.size()) ||
         (item.kind == Kind::Closure && index < scene.closures.size()) ||
         (item.kind == Kind::Linkage && index < scene.linkages.size());
}

std::string nameOf(const Scene& scene, const Item& item) {
  if (!exists(scene, item)) return scene.name;
  if (item.kind == Kind::Robot) return scene.robots[item.index].name;
  if (item.kind == Kind::Object) return scene.objects[item.index].name;
  return item.kind == Kind::Linkage ? scene.linkages[item.index].name : scene.closures[item.index].name;
}

Item itemOfFrame(const Scene& scene, const Mechanism& mechanism, int frame) {
  const int group = mechanism.frames[frame].group, robots = static_cast<int>(scene.robots.size());
  if (group >= 0) return group < robots ? Item{Kind::Robot, group, frame} : Item{Kind::Linkage, group - robots, frame};
  const auto object = std::ranges::find(scene.objects, mechanism.frames[frame].name, &SceneObject::name);
  return object == scene.objects.end() ? Item() : Item{Kind::Object, static_cast<int>(object - scene.objects.begin())};
}

int frameOfItem(const Scene& scene, const Mechanism& mechanism, const Item& item) {
  if (item.kind == Kind::Object) return frameNamed(mechanism, scene.objects[item.index].name);
  if (item.kind == Kind::Robot && item.frame < 0) return mechanism.groups[item.index].firstFrame;
  return item.frame;
}

}  // namespace loopwright::ui
