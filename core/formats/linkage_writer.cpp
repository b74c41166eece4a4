#include <fmt/format.h>

#include "core/formats/json_text.h"
#include "core/formats/linkage_text.h"
#include "core/formats/scene_writer.h"
#include "core/model/linkage_shapes.h"

namespace loopwright {
namespace {

std::string barsText(const LinkageSpec& linkage) {
  std::vector<std::string> bars;
  for (const LinkageSpec::Bar& bar : linkage.bars)
    bars.push_back(fmt::format(
        "[{}, {}, {}]", bar.from, bar.to,
        bar.shortest == bar.longest ? yamlNumber(bar.longest) : yamlNumbers(std::array{bar.shortest, bar.longest})));
  return yamlBlockList(bars);
}

std::string generatorText(const LinkageSpec::Generator& generator) {
  YamlMap map;
  map.add("kind", yamlText(generator.kind));
  for (const auto& [key, value] : generator.values) map.add(key, yamlNumber(value));
  return map.line();
}

std::string strokeText(const std::vector<Vector3>& stroke) {
  std::vector<std::string> points;
  for (const Vector3& point : stroke) points.push_back(yamlNumbers({point.data(), point.z() == 0 ? 2U : 3U}));
  return yamlList(points);
}

}  // namespace

std::string linkageText(const LinkageSpec& linkage) {
  std::vector<std::string> anchors, limits;
  for (const auto& [node, position] : linkage.anchors)
    anchors.push_back(fmt::format("{}: {}", node, yamlVector(position)));
  for (const LinkageSpec::BendLimit& limit : linkage.limits)
    limits.push_back(fmt::format("[{}, {}, {}, {}]", limit.from, limit.at, limit.to,
                                 yamlNumbers(std::array{limit.lower, limit.upper})));
  YamlMap bounds;
  if (linkage.bounds)
    bounds.add("min", yamlVector(linkage.bounds->min())).add("max", yamlVector(linkage.bounds->max()));
  return YamlMap()
      .add("name", yamlText(linkage.name))
      .add("dimension", std::to_string(linkage.dimension))
      .add("radius", yamlNumber(linkage.radius))
      .add(linkage.generator ? "generate" : "bars",
           linkage.generator ? generatorText(*linkage.generator) : barsText(linkage))
      .add("anchors", anchors.empty() ? "" : fmt::format("{{{}}}", fmt::join(anchors, ", ")))
      .add("limits", yamlBlockList(limits))
      .add("bend", linkage.bend ? yamlNumber(*linkage.bend) : "")
      .add("bounds", bounds.line())
      .add("color", colorText(linkage.color))
      .add("hidden", linkage.hidden ? "true" : "")
      .block();
}

std::string restrictionText(const RestrictionSpec& restriction) {
  YamlMap map;
  map.add("frame", yamlText(restriction.frame)).add("pose", YamlMap().add(restriction.pose).line());
  if (restriction.region) addShape(map, *restriction.region, {});
  return map.add("rpy", restriction.rpy ? yamlVector(*restriction.rpy) : "").block();
}

std::string drawingText(const DrawingSpec& drawing, const std::filesystem::path& folder) {
  std::vector<std::string> strokes;
  for (const std::vector<Vector3>& stroke : drawing.strokes) strokes.push_back(strokeText(stroke));
  return YamlMap()
      .add("frame", yamlText(drawing.frame))
      .add("canvas", YamlMap().add(drawing.canvas).line())
      .add("box", drawing.box ? YamlMap().add("size", yamlVector(*drawing.box)).line() : "")
      .add("inside", drawing.inside ? "true" : "")
      .add("lift", yamlNumber(drawing.lift))
      .add("strokes", !drawing.file.empty() ? pathText(drawing.file, folder)
                      : strokes.empty()     ? "[]"
                                            : yamlBlockList(strokes))
      .block();
}

std::string pointsJson(const Mechanism& mechanism, const std::vector<Config>& configs) {
  const std::vector<const LinkageLayout*> layouts = linkagesOf(mechanism);
  JsonObject json;
  for (const LinkageLayout* layout : layouts) {
    std::vector<std::string> rows;
    for (const Config& q : configs) {
      const Nodes nodes = exactNodes(*layout, q);
      std::vector<std::string> points;
      for (int node = 0; node < nodes.cols(); ++node) points.push_back(jsonNumbers({nodes.col(node).data(), 3}));
      rows.push_back(jsonList(points));
    }
    json.add(layout->name, jsonBlockList(rows));
  }
  return layouts.empty() ? "" : json.block();
}

}  // namespace loopwright
