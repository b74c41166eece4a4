#include "core/formats/linkage_text.h"
#include "core/formats/scene_reader.h"

namespace loopwright {
namespace {

GroupValues readGroup(const Yaml& yaml) {
  if (yaml.isScalar()) return {yaml.text(), yaml.place()};
  if (yaml.isList() && !yaml.items().empty() && yaml.items()[0].isList()) return {readPoints(yaml), yaml.place()};
  if (!yaml.isMap()) return {yaml.numbers(), yaml.place()};
  std::map<std::string, double> named;
  for (const auto& [joint, value] : yaml.entries()) named[joint] = value.number();
  return {named, yaml.place()};
}

Posture readPosture(const Yaml& yaml) {
  Posture posture{.place = yaml.place()};
  for (const auto& [group, values] : yaml.entries()) posture.groups[group] = readGroup(values);
  return posture;
}

FrameGoalSpec readFrameGoal(const Yaml& yaml) {
  yaml.allowKeys({"frame", "xyz", "rpy"});
  FrameGoalSpec goal{.frame = yaml["frame"].text(), .xyz = yaml["xyz"].vector3(), .place = yaml.place()};
  if (yaml["rpy"]) goal.rpy = yaml["rpy"].vector3();
  return goal;
}

}  // namespace

Query readQuery(const Yaml& yaml) {
  yaml.allowKeys({"name", "start", "goal", "restriction"});
  if (!yaml["start"] || !yaml["goal"]) yaml.fail("a query needs a 'start' and a 'goal'");
  Query query{.name = yaml["name"].text(""), .start = readPosture(yaml["start"]), .place = yaml.place()};
  if (yaml["restriction"]) query.restriction = readRestriction(yaml["restriction"]);
  if (yaml["goal"]["frame"].isScalar() && yaml["goal"]["strokes"])
    query.goal = readDrawing(yaml["goal"]);
  else if (yaml["goal"]["frame"].isScalar())
    query.goal = readFrameGoal(yaml["goal"]);
  else
    query.goal = readPosture(yaml["goal"]);
  return query;
}

}  // namespace loopwright
