#include "ui/editing/scene_edits.h"

#include <fmt/format.h>

#include <set>

namespace loopwright::ui {
namespace {

using Kind = Item::Kind;

/// Every mention of a frame but an object's own name.
void forEachFrameName(Scene& scene, const std::function<void(std::string&)>& visit) {
  for (SceneObject& object : scene.objects) visit(object.attachedTo);
  for (ClosureSpec& closure : scene.closures)
    for (FrameOffset* side : {&closure.a, &closure.b}) visit(side->frame);
  for (AllowedContact& pair : scene.allowedContacts)
    for (std::string* name : {&pair.first, &pair.second}) visit(*name);
  for (Query& query : scene.queries) {
    std::visit(Overloaded{[](Posture&) {}, [&](auto& goal) { visit(goal.frame); }}, query.goal);
    if (query.restriction) visit(query.restriction->frame);
  }
  visit(scene.graphFrame);
}

void forEachPosture(Scene& scene, const std::function<void(Posture&)>& visit) {
  for (Query& query : scene.queries) {
    visit(query.start);
    if (auto* goal = std::get_if<Posture>(&query.goal)) visit(*goal);
  }
}

void renameGroup(Scene& scene, const std::string& old, const std::string& name) {
  const std::string prefix = old.empty() ? "" : old + "/";
  const auto isObject = [&](const std::string& frame) {
    return std::ranges::count(scene.objects, frame, &SceneObject::name) > 0;
  };
  forEachFrameName(scene, [&](std::string& frame) {
    if (!frame.empty() && frame != "world" && frame.starts_with(prefix) && !isObject(frame))
      frame = name + "/" + frame.substr(prefix.size());
  });
  forEachPosture(scene, [&](Posture& posture) {
    if (auto values = posture.groups.extract(old)) posture.groups[name] = std::move(values.mapped());
  });
}

std::set<std::string> frameNamesOf(const Scene& scene, const Mechanism& mechanism, const Item& item) {
  if (item.kind == Kind::Object) return {scene.objects[item.index].name};
  std::set<std::string> names;
  if (item.kind == Kind::Closure) return names;
  const Group& group = mechanism.groups[item.index + (item.kind == Kind::Linkage ? scene.robots.size() : 0)];
  for (int i = 0; i < group.frameCount; ++i) names.insert(mechanism.frames[group.firstFrame + i].name);
  return names;
}

void dropFromQueries(Scene& scene, const std::set<std::string>& gone) {
  for (Query& query : scene.queries) {
    const auto lost =
        Overloaded{[](const Posture&) { return false; }, [&](const auto& goal) { return gone.contains(goal.frame); }};
    if (std::visit(lost, query.goal)) query.goal = query.start;
    if (query.restriction && gone.contains(query.restriction->frame)) query.restriction.reset();
  }
}

bool descendsFrom(const Mechanism& mechanism, int frame, int ancestor) {
  while (frame > ancestor) frame = mechanism.frames[frame].parent;
  return frame == ancestor;
}

}  // namespace

std::string unusedName(const std::string& wanted, const std::function<bool(const std::string&)>& taken) {
  if (!taken(wanted)) return wanted;
  const size_t last = wanted.find_last_not_of("0123456789");
  const bool numbered = last != std::string::npos && last + 1 < wanted.size() && wanted[last] == '_';
  const std::string stem = numbered ? wanted.substr(0, last) : wanted;
  for (int number = 2;; ++number)
    if (std::string name = fmt::format("{}_{}", stem, number); !taken(name)) return name;
}

std::string unusedName(const Scene& scene, const std::string& wanted) {
  std::set<std::string> names{"", "world"};
  for (const SceneRobot& robot : scene.robots) names.insert(robot.name);
  for (const SceneObject& object : scene.objects) names.insert(object.name);
  for (const LinkageSpec& linkage : scene.linkages) names.insert(linkage.name);
  std::string plain = wanted.empty() ? "part" : wanted;
  std::ranges::replace(plain, '/', '_');
  return unusedName(plain, [&](const std::string& name) { return names.contains(name); });
}

void nameUnnamedRobots(Scene& scene) {
  for (int i = 0; i < std::ssize(scene.robots); ++i)
    if (scene.robots[i].name.empty()) renameItem(scene, {Kind::Robot, i}, unusedName(scene, scene.name));
}

void renameItem(Scene& scene, const Item& item, const std::string& name) {
  const std::string old = nameOf(scene, item);
  if (name == old) return;
  if (item.kind == Kind::None) {
    scene.name = name;
    return;
  }
  if (name.empty() || name.find('/') != std::string::npos) throw InputError("a name must not be empty or contain '/'");
  if ((item.kind == Kind::Closure ? unusedName(scene.closures, name) : unusedName(scene, name)) != name)
    throw InputError(fmt::format("the name '{}' is already taken", name));
  if (item.kind == Kind::Closure)
    scene.closures[item.index].name = name;
  else if (item.kind == Kind::Object)
    forEachFrameName(scene, [&](std::string& frame) { frame = frame == old ? name : frame; });
  else
    renameGroup(scene, old, name);
  visitLook(scene, item, [&](auto& thing) { thing.name = name; });
}

Item duplicateItem(Scene& scene, const Item& item, const Vector3& offset) {
  if (item.kind != Kind::Robot && item.kind != Kind::Object)
    throw InputError("only robots and objects can be duplicated");
  const std::string old = nameOf(scene, item), name = unusedName(scene, old);
  const auto append = [&](auto& list) {
    auto copy = list[item.index];
    copy.name = name;
    copy.pose.xyz += offset;
    copy.place = {};
    list.push_back(std::move(copy));
    return Item{item.kind, static_cast<int>(list.size()) - 1};
  };
  if (item.kind == Kind::Object) return append(scene.objects);
  const std::string prefix = old + "/";
  for (const AllowedContact& pair : std::vector(scene.allowedContacts))
    if (pair.first.starts_with(prefix) && pair.second.starts_with(prefix))
      allowContact(scene, name + pair.first.substr(old.size()), name + pair.second.substr(old.size()));
  forEachPosture(scene, [&](Posture& posture) {
    if (posture.groups.contains(old)) posture.groups[name] = posture.groups.at(old);
  });
  return append(scene.robots);
}

void removeItem(Scene& scene, const Mechanism& mechanism, const FramePoses& poses, const Item& item) {
  const std::set<std::string> gone = frameNamesOf(scene, mechanism, item);
  if (item.kind == Kind::Robot || item.kind == Kind::Linkage)
    forEachPosture(scene, [&](Posture& posture) { posture.groups.erase(nameOf(scene, item)); });
  const auto eraseFrom = [&](auto& list, Kind kind) {
    if (item.kind == kind) list.erase(list.begin() + item.index);
  };
  eraseFrom(scene.robots, Kind::Robot);
  eraseFrom(scene.objects, Kind::Object);
  eraseFrom(scene.closures, Kind::Closure);
  eraseFrom(scene.linkages, Kind::Linkage);

  for (SceneObject& object : scene.objects) {
    if (!gone.contains(object.attachedTo)) continue;
    object.attachedTo.clear();
    object.pose = tidyPlacement(poses[frameNamed(mechanism, object.name)]);
  }
  std::erase_if(scene.closures,
                [&](const ClosureSpec& c) { return gone.contains(c.a.frame) || gone.contains(c.b.frame); });
  std::erase_if(scene.allowedContacts,
                [&](const AllowedContact& pair) { return gone.contains(pair.first) || gone.contains(pair.second); });
  if (gone.contains(scene.graphFrame)) scene.graphFrame.clear();
  dropFromQueries(scene, gone);
  if (scene.robots.empty() && scene.linkages.empty()) scene.queries.clear();
}

void attachObject(Scene& scene, const Mechanism& mechanism, const FramePoses& poses, int index, int frame) {
  SceneObject& object = scene.objects[index];
  const int own = frameNamed(mechanism, object.name);
  if (descendsFrom(mechanism, frame, own))
    throw InputError(fmt::format("'{}' cannot be attached to itself, or to what is attached to it", object.name));
  object.attachedTo = frame == 0 ? "" : mechanism.frames[frame].name;
  object.pose = tidyPlacement(poses[frame].inverse() * poses[own]);
  if (frame < own) return;
  std::ranges::stable_partition(scene.objects, [&](const SceneObject& other) {
    return !descendsFrom(mechanism, frameNamed(mechanism, other.name), own);
  });
}

void closeHere(Scene& scene, const Mechanism& mechanism, const FramePoses& poses, int frameA, int frameB,
               const Pose& worldFromJoint) {
  const Frame &a = mechanism.frames[frameA], &b = mechanism.frames[frameB];
  if (a.part == b.part || (!a.moves && !b.moves))
    throw InputError(fmt::format("no joint lies between '{}' and '{}', so they make no loop", a.name, b.name));
  scene.closures.push_back({unusedName(scene.closures, "grasp"),
                            ClosureType::Fixed,
                            {a.name, tidyPlacement(poses[frameA].inverse() * worldFromJoint)},
                            {b.name, tidyPlacement(poses[frameB].inverse() * worldFromJoint)}});
}

void toggleHidden(Scene& scene, const Item& item) {
  visitLook(scene, item, [](auto& thing) { thing.hidden = !thing.hidden; });
}

void allowContact(Scene& scene, const std::string& first, const std::string& second) {
  if (first == second) throw InputError("a body never touches itself: choose two");
  const auto same = [&](const AllowedContact& pair) {
    return std::minmax(pair.first, pair.second) == std::minmax(first, second);
  };
  if (std::ranges::none_of(scene.allowedContacts, same)) scene.allowedContacts.push_back({first, second});
}

Placement* placementOf(Scene& scene, const Item& item) {
  if (item.kind == Kind::Robot) return &scene.robots[item.index].pose;
  return item.kind == Kind::Object ? &scene.objects[item.index].pose : nullptr;
}

Placement tidyPlacement(const Pose& pose) {
  Placement placement = Placement::from(pose);
  for (Vector3* values : {&placement.xyz, &placement.rpy})
    for (double& value : *values) value = std::round(value * 1e10) / 1e10 + 0.0;
  return placement;
}

}  // namespace loopwright::ui
