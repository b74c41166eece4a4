#pragma once

#include <algorithm>
#include <functional>
#include <string>

#include "core/model/kinematics.h"
#include "core/model/scene.h"
#include "ui/item.h"

namespace loopwright::ui {

// Changes to a scene that keep all its references right. Those that take a mechanism and poses want the ones of the
// scene before the change. Each throws InputError for what makes no sense.

/// `wanted`, or that with the first number after it that `taken` does not refuse.
std::string unusedName(const std::string& wanted, const std::function<bool(const std::string&)>& taken);
template <class Named>
std::string unusedName(const std::vector<Named>& list, const std::string& wanted) {
  return unusedName(wanted, [&](const std::string& name) { return std::ranges::count(list, name, &Named::name) > 0; });
}
/// For a robot, a linkage or an object.
std::string unusedName(const Scene& scene, const std::string& wanted);

/// A robot file that is opened alone has no name, but a scene file needs one.
void nameUnnamedRobots(Scene& scene);
void renameItem(Scene& scene, const Item& item, const std::string& name);

/// Returns the copy, which stands `offset` from the original.
Item duplicateItem(Scene& scene, const Item& item, const Vector3& offset);

/// Closures, allowed contacts and goals that refer to it go too. What is attached to it stays in place, in the world.
void removeItem(Scene& scene, const Mechanism& mechanism, const FramePoses& poses, const Item& item);

/// Keeps the object where it is. It may change its place in the list, since an object follows what it is attached to.
void attachObject(Scene& scene, const Mechanism& mechanism, const FramePoses& poses, int object, int frame);

/// A closure that holds two frames as they are now, meeting at `worldFromJoint`.
void closeHere(Scene& scene, const Mechanism& mechanism, const FramePoses& poses, int frameA, int frameB,
               const Pose& worldFromJoint);

void toggleHidden(Scene& scene, const Item& item);
void allowContact(Scene& scene, const std::string& first, const std::string& second);

/// Where a robot or an object stands in its parent; null for other items.
Placement* placementOf(Scene& scene, const Item& item);
/// Without the round-off that would clutter a saved file.
Placement tidyPlacement(const Pose& pose);

/// The colour and visibility of a robot, a linkage or an object. For other items `visit` is not called.
template <class AnyScene, class Visit>
void visitLook(AnyScene& scene, const Item& item, Visit visit) {
  if (item.kind == Item::Kind::Robot) visit(scene.robots[item.index]);
  if (item.kind == Item::Kind::Object) visit(scene.objects[item.index]);
  if (item.kind == Item::Kind::Linkage) visit(scene.linkages[item.index]);
}

}  // namespace loopwright::ui
