#include "core/formats/scene_reader.h"

#include <fmt/format.h>

#include <set>

#include "core/formats/linkage_text.h"
#include "core/formats/moveit_scene.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

DhTable readTable(const Yaml& yaml) {
  using enum JointType;
  yaml.allowKeys({"convention", "radius", "joints"});
  DhTable table;
  table.modified = yaml["convention"] && yaml["convention"].choice({"classic", "modified"}) == 1;
  if (yaml["radius"]) table.radius = yaml["radius"].nonNegative();
  for (const Yaml& item : yaml["joints"].items()) {
    item.allowKeys({"name", "type", "a", "alpha", "d", "theta", "limits"});
    const int type = item["type"] ? item["type"].choice({"revolute", "continuous", "prismatic", "fixed"}) : 0;
    table.rows.push_back({item["name"].text(""), std::array{Revolute, Continuous, Prismatic, Fixed}[type],
                          item["a"].number(0), item["alpha"].number(0), item["d"].number(0), item["theta"].number(0)});
    if (item["limits"]) table.rows.back().limits = readRange(item["limits"]);
  }
  if (table.rows.empty()) yaml.fail("the table needs 'joints': a list of {a, alpha, d, theta}");
  return table;
}

SceneRobot readRobot(const Yaml& yaml, Loader& loader, Warnings& warnings) {
  yaml.allowKeys(
      {"name", "model", "args", "srdf", "dh", "pose", "limits", "speeds", "accelerations", "color", "hidden"});
  SceneRobot robot{.name = yaml["name"].text(),
                   .pose = yaml["pose"].pose(),
                   .color = readColor(yaml["color"]),
                   .hidden = yaml["hidden"].flag(false),
                   .place = yaml.place()};
  if (yaml["dh"] && (yaml["model"] || yaml["args"] || yaml["srdf"]))
    yaml.fail("a robot with a 'dh' table takes no 'model', 'args' or 'srdf'");
  if (yaml["dh"])
    robot.table = readTable(yaml["dh"]);
  else
    robot.file = loader.require(yaml["model"].text(), "robot file", yaml["model"].place(), warnings);
  if (yaml["srdf"]) robot.srdf = loader.require(yaml["srdf"].text(), "SRDF file", yaml["srdf"].place(), warnings);
  for (const auto& [name, value] : yaml["args"].entries()) robot.args[name] = value.text("");
  for (const auto& [joint, range] : yaml["limits"].entries()) robot.limits[joint] = readRange(range);
  for (const auto& [joint, speed] : yaml["speeds"].entries()) robot.speeds[joint] = speed.positive();
  for (const auto& [joint, value] : yaml["accelerations"].entries()) robot.accelerations[joint] = value.positive();
  robot.model = loader.model(robot, warnings);
  return robot;
}

SceneObject readObject(const Yaml& yaml, Loader& loader, Warnings& warnings) {
  yaml.allowKeys({"name", "attached_to", "pose", "box", "sphere", "cylinder", "capsule", "mesh", "point_cloud", "color",
                  "hidden"});
  return {.name = yaml["name"].text(),
          .attachedTo = yaml["attached_to"].text(""),
          .pose = yaml["pose"].pose(),
          .shape = readShape(yaml, loader, warnings),
          .color = readColor(yaml["color"]),
          .hidden = yaml["hidden"].flag(false),
          .place = yaml.place()};
}

void addMoveItObjects(const Yaml& yaml, Loader& loader, Scene& scene) {
  yaml.allowKeys({"moveit_scene", "attached_to", "pose"});
  const Yaml file = yaml["moveit_scene"];
  const Placement pose = yaml["pose"].pose();
  for (SceneObject& object :
       loadMoveItScene(loader.require(file.text(), "MoveIt scene", file.place(), scene.warnings))) {
    object.attachedTo = yaml["attached_to"].text("");
    if (pose != Placement()) object.pose = Placement::from(pose.pose() * object.pose.pose());
    scene.objects.push_back(std::move(object));
  }
}

FrameOffset readSide(const Yaml& yaml) {
  if (!yaml.isMap()) return {yaml.text()};
  yaml.allowKeys({"frame", "xyz", "rpy"});
  return {yaml["frame"].text(), yaml.placement()};
}

ClosureSpec readClosure(const Yaml& yaml) {
  yaml.allowKeys({"name", "type", "a", "b"});
  const int type = yaml["type"] ? yaml["type"].choice({"fixed", "revolute", "spherical"}) : 0;
  return {yaml["name"].text(""), static_cast<ClosureType>(type), readSide(yaml["a"]), readSide(yaml["b"]),
          yaml.place()};
}

AllowedContact readAllowedContact(const Yaml& yaml) {
  if (!yaml.isList() || yaml.items().size() != 2) yaml.fail("an allowed contact is a list of two links or objects");
  return {yaml.items()[0].text(), yaml.items()[1].text(), yaml.place()};
}

SavedCamera readCamera(const Yaml& yaml) {
  yaml.allowKeys({"name", "eye", "target", "field_of_view"});
  SavedCamera camera{yaml["name"].text(), yaml["eye"].vector3(), yaml["target"].vector3(Vector3::Zero())};
  if (yaml["field_of_view"]) camera.fieldOfView = yaml["field_of_view"].positive();
  if (camera.fieldOfView >= kPi) yaml["field_of_view"].fail("'field_of_view' is in radians, and less than pi");
  if (camera.eye == camera.target) yaml.fail("the camera's 'eye' and 'target' are the same point");
  return camera;
}

std::vector<Query> readQueries(const Yaml& yaml) {
  std::vector<Query> queries;
  std::set<std::string> names;
  for (const Yaml& item : yaml.items()) {
    Query& query = queries.emplace_back(readQuery(item));
    if (query.name.empty()) query.name = queries.size() == 1 ? "default" : fmt::format("query_{}", queries.size());
    if (!names.insert(query.name).second) item.fail(fmt::format("a second query is named {}", inQuotes(query.name)));
  }
  return queries;
}

}  // namespace

Range readRange(const Yaml& range) {
  if (!range.isList() || range.items().size() != 2) range.fail("limits are a list of two numbers: [lower, upper]");
  const std::vector<Yaml> ends = range.items();
  const auto is = [&](int end, std::string_view word) { return ends[end].isScalar() && ends[end].text() == word; };
  const Range read{is(0, "-.inf") ? -HUGE_VAL : ends[0].number(), is(1, ".inf") ? HUGE_VAL : ends[1].number()};
  if (read.lower > read.upper)
    range.fail(fmt::format("the lower limit, {}, is above the upper limit, {}", read.lower, read.upper));
  return read;
}

Scene readScene(const Yaml& root, const LoadOptions& options) {
  if (!root.isMap()) root.fail("this is no scene: a scene begins with 'loopwright: 1'");
  root.version("loopwright", kSceneVersion);
  root.allowKeys({"loopwright", "name", "description", "clearance", "package_paths", "robots", "objects", "closures",
                  "allowed_contacts", "linkages", "queries", "cameras", "kinematic_graph"});
  Scene scene{.file = absolutePath(root.place().file),
              .name = root["name"].text(""),
              .description = root["description"].text(""),
              .clearance = root["clearance"] ? root["clearance"].nonNegative() : 0};
  for (const Yaml& item : root["package_paths"].items()) {
    std::string folder = item.text();
    std::ranges::replace(folder, '\\', '/');
    scene.packagePaths.push_back(absolutePath(scene.file.parent_path() / folder));
  }
  Loader loader(options, scene.packagePaths);
  for (const Yaml& item : root["robots"].items()) scene.robots.push_back(readRobot(item, loader, scene.warnings));
  for (const Yaml& item : root["objects"].items()) {
    if (item["moveit_scene"])
      addMoveItObjects(item, loader, scene);
    else
      scene.objects.push_back(readObject(item, loader, scene.warnings));
  }
  for (const Yaml& item : root["closures"].items()) scene.closures.push_back(readClosure(item));
  for (const Yaml& item : root["allowed_contacts"].items()) scene.allowedContacts.push_back(readAllowedContact(item));
  for (const Yaml& item : root["linkages"].items()) scene.linkages.push_back(readLinkage(item));
  scene.queries = readQueries(root["queries"]);
  for (const Yaml& item : root["cameras"].items()) scene.cameras.push_back(readCamera(item));
  root["kinematic_graph"].allowKeys({"frame"});
  scene.graphFrame = root["kinematic_graph"]["frame"].text("");
  return scene;
}

}  // namespace loopwright
