#include "core/formats/scene_writer.h"

#include <fmt/format.h>

#include "core/formats/linkage_text.h"
#include "core/formats/scene_reader.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

std::string optionalText(const std::string& text) { return text.empty() ? text : yamlText(text); }
std::string poseText(const Placement& pose) { return YamlMap().add(pose).line(); }
std::string rangeText(const Range& range) { return yamlNumbers(std::array{range.lower, range.upper}); }

template <class Value, class Write>
std::string mapText(const std::map<std::string, Value>& values, Write write) {
  YamlMap map;
  for (const auto& [key, value] : values) map.add(key, write(value));
  return map.line();
}

template <class Item, class Write>
std::vector<std::string> each(const std::vector<Item>& items, Write write) {
  std::vector<std::string> texts;
  for (const Item& item : items) texts.push_back(write(item));
  return texts;
}

std::string rowText(const DhTable::Row& row) {
  return YamlMap()
      .add("name", optionalText(row.name))
      .add("type", row.type == JointType::Revolute ? "" : std::string(nameOf(row.type)))
      .add("a", yamlNumber(row.a))
      .add("alpha", yamlNumber(row.alpha))
      .add("d", yamlNumber(row.d))
      .add("theta", yamlNumber(row.theta))
      .add("limits", row.limits ? rangeText(*row.limits) : "")
      .line();
}

std::string tableText(const DhTable& table) {
  return YamlMap()
      .add("convention", table.modified ? "modified" : "classic")
      .add("radius", yamlNumber(table.radius))
      .add("joints", yamlBlockList(each(table.rows, rowText)))
      .block();
}

std::string robotText(const SceneRobot& robot, const fs::path& folder) {
  return YamlMap()
      .add("name", yamlText(robot.name))
      .add("model", pathText(robot.file, folder))
      .add("args", mapText(robot.args, yamlText))
      .add("srdf", pathText(robot.srdf, folder))
      .add("dh", robot.table ? tableText(*robot.table) : "")
      .add("pose", poseText(robot.pose))
      .add("limits", mapText(robot.limits, rangeText))
      .add("speeds", mapText(robot.speeds, yamlNumber))
      .add("accelerations", mapText(robot.accelerations, yamlNumber))
      .add("color", colorText(robot.color))
      .add("hidden", robot.hidden ? "true" : "")
      .block();
}

std::string meshText(const MeshShape& shape, const fs::path& folder) {
  YamlMap map;
  if (shape.file.empty() && shape.mesh) {
    const auto corners = [](const auto& triangle) { return fmt::format("[{}]", fmt::join(triangle, ", ")); };
    map.add("vertices", yamlBlockList(each(shape.mesh->vertices, yamlVector)));
    return map.add("triangles", yamlBlockList(each(shape.mesh->triangles, corners))).block();
  }
  map.add("file", pathText(shape.file, folder));
  return map.add("scale", shape.scale.isOnes(0) ? "" : yamlVector(shape.scale)).line();
}

std::string objectText(const SceneObject& object, const fs::path& folder) {
  YamlMap map;
  map.add("name", yamlText(object.name)).add("attached_to", optionalText(object.attachedTo));
  addShape(map.add("pose", poseText(object.pose)), object.shape, folder);
  return map.add("color", colorText(object.color)).add("hidden", object.hidden ? "true" : "").block();
}

std::string closureText(const ClosureSpec& closure) {
  const auto side = [](const FrameOffset& end) {
    return YamlMap().add("frame", yamlText(end.frame)).add(end.offset).line();
  };
  return YamlMap()
      .add("name", optionalText(closure.name))
      .add("type", std::string(nameOf(closure.type)))
      .add("a", side(closure.a))
      .add("b", side(closure.b))
      .block();
}

std::string contactText(const AllowedContact& pair) { return yamlList({yamlText(pair.first), yamlText(pair.second)}); }

std::string postureText(const Posture& posture) {
  const Overloaded valuesText{[](const std::vector<double>& values) { return yamlNumbers(values); },
                              [](const std::map<std::string, double>& named) { return mapText(named, yamlNumber); },
                              [](const std::vector<Vector3>& points) { return yamlList(each(points, yamlVector)); },
                              [](const std::string& state) { return yamlText(state); }};
  YamlMap map;
  for (const auto& [name, group] : posture.groups) map.add(name, std::visit(valuesText, group.values));
  return posture.groups.empty() ? "{}" : map.block();
}

std::string frameGoalText(const FrameGoalSpec& goal) {
  YamlMap map;
  map.add("frame", yamlText(goal.frame)).add("xyz", yamlVector(goal.xyz));
  return map.add("rpy", goal.rpy ? yamlVector(*goal.rpy) : "").line();
}

std::string queryText(const Query& query, const fs::path& folder) {
  YamlMap map;
  map.add("name", optionalText(query.name)).add("start", postureText(query.start));
  if (const auto* posture = std::get_if<Posture>(&query.goal)) map.add("goal", postureText(*posture));
  if (const auto* goal = std::get_if<FrameGoalSpec>(&query.goal)) map.add("goal", frameGoalText(*goal));
  if (const auto* drawing = std::get_if<DrawingSpec>(&query.goal)) map.add("goal", drawingText(*drawing, folder));
  if (query.restriction) map.add("restriction", restrictionText(*query.restriction));
  return map.block();
}

std::string cameraText(const SavedCamera& camera) {
  return YamlMap()
      .add("name", yamlText(camera.name))
      .add("eye", yamlVector(camera.eye))
      .add("target", yamlVector(camera.target))
      .add("field_of_view", yamlNumber(camera.fieldOfView))
      .line();
}

}  // namespace

std::string pathText(const fs::path& path, const fs::path& folder) {
  if (!path.is_absolute()) return optionalText(path.string());
  const fs::path from = absolutePath(folder);
  const auto top = [](const fs::path& whole) { return whole.has_relative_path() ? *++whole.begin() : whole; };
  return yamlText((top(path) == top(from) ? path.lexically_relative(from) : path).string());
}

std::string colorText(const std::optional<Color>& color) {
  if (!color) return {};
  std::vector<float> channels{color->red, color->green, color->blue};
  if (color->alpha != 1) channels.push_back(color->alpha);
  std::string hex;
  for (const float channel : channels) {
    const long byte = std::lround(channel * 255);
    if (static_cast<float>(static_cast<double>(byte) / 255) != channel)
      return fmt::format("[{}]", fmt::join(channels, ", "));
    hex += fmt::format("{:02x}", byte);
  }
  return yamlText("#" + hex);
}

void addShape(YamlMap& owner, const Shape& shape, const fs::path& folder) {
  const auto round = [](double radius, double length) {
    return YamlMap().add("radius", yamlNumber(radius)).add("length", yamlNumber(length)).line();
  };
  const auto scan = [&](const PointCloudShape& cloud) {
    return YamlMap().add("file", pathText(cloud.file, folder)).add("voxel", yamlNumber(cloud.voxel)).line();
  };
  std::visit(Overloaded{[&](const Box& box) { owner.add("box", YamlMap().add("size", yamlVector(box.size)).line()); },
                        [&](const Sphere& ball) {
                          owner.add("sphere", YamlMap().add("radius", yamlNumber(ball.radius)).line());
                        },
                        [&](const Cylinder& rod) { owner.add("cylinder", round(rod.radius, rod.length)); },
                        [&](const Capsule& rod) { owner.add("capsule", round(rod.radius, rod.length)); },
                        [&](const MeshShape& mesh) { owner.add("mesh", meshText(mesh, folder)); },
                        [&](const PointCloudShape& cloud) { owner.add("point_cloud", scan(cloud)); }},
             shape);
}

std::string sceneText(const Scene& scene, const fs::path& folder) {
  std::string text = YamlMap()
                         .add("loopwright", std::to_string(kSceneVersion))
                         .add("name", optionalText(scene.name))
                         .add("description", optionalText(scene.description))
                         .add("clearance", scene.clearance == 0 ? "" : yamlNumber(scene.clearance))
                         .add("kinematic_graph", YamlMap().add("frame", optionalText(scene.graphFrame)).line())
                         .block();
  const auto section = [&](std::string_view key, const auto& items, const auto& write) {
    if (!items.empty()) text += "\n" + YamlMap().add(key, yamlBlockList(each(items, write))).block();
  };
  section("package_paths", scene.packagePaths, [&](const fs::path& path) { return pathText(path, folder); });
  section("robots", scene.robots, [&](const SceneRobot& robot) { return robotText(robot, folder); });
  section("objects", scene.objects, [&](const SceneObject& object) { return objectText(object, folder); });
  section("closures", scene.closures, closureText);
  section("allowed_contacts", scene.allowedContacts, contactText);
  section("linkages", scene.linkages, linkageText);
  section("queries", scene.queries, [&](const Query& query) { return queryText(query, folder); });
  section("cameras", scene.cameras, cameraText);
  return text;
}

}  // namespace loopwright
