#include <fmt/format.h>

#include <charconv>

#include "core/formats/csv.h"
#include "core/formats/linkage_text.h"
#include "core/formats/scene_reader.h"
#include "core/formats/words.h"
#include "core/model/linkage_generator.h"

namespace loopwright {
namespace {

Vector3 readPoint(const Yaml& yaml) {
  const std::vector<double> values = yaml.numbers();
  if (values.size() != 2 && values.size() != 3) yaml.fail("a point is [x, y, z] or [x, y]");
  return {values[0], values[1], values.size() == 3 ? values[2] : 0};
}

LinkageSpec::Bar readBar(const Yaml& yaml) {
  const std::vector<Yaml> items = yaml.isList() ? yaml.items() : std::vector<Yaml>();
  const std::vector<double> length = items.size() != 3   ? std::vector<double>()
                                     : items[2].isList() ? items[2].numbers()
                                                         : std::vector(2, items[2].number());
  if (length.size() != 2) yaml.fail("a bar is [from, to, length] or [from, to, [shortest, longest]]");
  return {items[0].integer(), items[1].integer(), length[0], length[1], yaml.place().line};
}

LinkageSpec::BendLimit readLimit(const Yaml& yaml) {
  if (!yaml.isList() || yaml.items().size() != 4) yaml.fail("a linkage's limit is [from, at, to, [lower, upper]]");
  const std::vector<Yaml> items = yaml.items();
  const Range range = readRange(items[3]);
  return {items[0].integer(), items[1].integer(), items[2].integer(), range.lower, range.upper, yaml.place().line};
}

LinkageSpec::Generator readGenerator(const Yaml& yaml) {
  LinkageSpec::Generator generator{yaml["kind"].text()};
  for (const auto& [key, value] : yaml.entries())
    if (key != "kind") generator.values[key] = value.number();
  return generator;
}

std::map<int, Vector3> readAnchors(const Yaml& yaml) {
  std::map<int, Vector3> anchors;
  for (const auto& [key, position] : yaml.entries()) {
    int node = 0;
    const std::from_chars_result read = std::from_chars(key.data(), key.data() + key.size(), node);
    if (read.ec != std::errc() || read.ptr != key.data() + key.size())
      position.fail(fmt::format("an anchor has an unknown node, {}: nodes are numbers", inQuotes(key)));
    if (!anchors.emplace(node, readPoint(position)).second)
      position.fail(fmt::format("node {} is anchored twice", node));
  }
  return anchors;
}

Bounds readBounds(const Yaml& yaml) {
  yaml.allowKeys({"min", "max"});
  if (!yaml["min"] || !yaml["max"]) yaml.fail("'bounds' need the corners 'min' and 'max'");
  Bounds bounds(readPoint(yaml["min"]), readPoint(yaml["max"]));
  if (bounds.isEmpty()) yaml.fail("'min' is above 'max'");
  return bounds;
}

Vector3 readSize(const Yaml& box) {
  box.allowKeys({"size"});
  Vector3 size = box["size"].vector3();
  if (size.minCoeff() < 0) box["size"].fail("'size' may not be negative");
  return size;
}

}  // namespace

std::vector<Vector3> readPoints(const Yaml& points) {
  std::vector<Vector3> read;
  for (const Yaml& item : points.items()) read.push_back(readPoint(item));
  return read;
}

LinkageSpec readLinkage(const Yaml& yaml) {
  yaml.allowKeys(
      {"name", "dimension", "radius", "bars", "generate", "anchors", "limits", "bend", "bounds", "color", "hidden"});
  LinkageSpec spec{.name = yaml["name"].text(),
                   .anchors = readAnchors(yaml["anchors"]),
                   .color = readColor(yaml["color"]),
                   .hidden = yaml["hidden"].flag(false),
                   .place = yaml.place()};
  if (yaml["dimension"]) spec.dimension = yaml["dimension"].integer();
  if (yaml["radius"]) spec.radius = yaml["radius"].nonNegative();
  if (yaml["bars"] && yaml["generate"]) yaml.fail("a linkage has 'bars' or 'generate', not both");
  for (const Yaml& item : yaml["bars"].items()) spec.bars.push_back(readBar(item));
  if (std::ssize(spec.bars) > kMostBars) yaml["bars"].fail(fmt::format("a linkage has at most {} bars", kMostBars));
  if (yaml["generate"]) {
    spec.generator = readGenerator(yaml["generate"]);
    spec.bars = generateBars(*spec.generator, yaml["generate"].place());
  }
  for (const Yaml& item : yaml["limits"].items()) spec.limits.push_back(readLimit(item));
  if (yaml["bend"]) spec.bend = yaml["bend"].positive();
  if (yaml["bounds"]) spec.bounds = readBounds(yaml["bounds"]);
  return spec;
}

RestrictionSpec readRestriction(const Yaml& yaml) {
  yaml.allowKeys({"frame", "pose", "box", "sphere", "rpy"});
  RestrictionSpec spec{.frame = yaml["frame"].text(), .pose = yaml["pose"].pose(), .place = yaml.place()};
  if (yaml["box"] && yaml["sphere"]) yaml.fail("a restriction has a 'box' or a 'sphere', not both");
  if (yaml["box"]) spec.region = Box{readSize(yaml["box"])};
  yaml["sphere"].allowKeys({"radius"});
  if (yaml["sphere"]) spec.region = Sphere{yaml["sphere"]["radius"].positive()};
  if (yaml["rpy"]) spec.rpy = yaml["rpy"].vector3();
  return spec;
}

std::vector<std::vector<Vector3>> loadStrokes(const std::filesystem::path& file) {
  const Csv table = Csv::load(file);
  const bool named = table.column("x") && table.column("y");
  if (!named && table.columnCount() != 2 && table.columnCount() != 3)
    throw InputError(table.place(0), "strokes need two or three columns, or columns headed x and y");
  const int x = named ? *table.column("x") : 0, y = named ? *table.column("y") : 1;
  const int z = named ? table.column("z").value_or(-1) : table.columnCount() == 3 ? 2 : -1;
  const int label = table.column("stroke").value_or(-1);
  std::vector<std::vector<Vector3>> strokes;
  for (int row = 0; row < table.rowCount(); ++row) {
    if (row == 0 || table.followsGap(row) || (label >= 0 && table.text(row, label) != table.text(row - 1, label)))
      strokes.emplace_back();
    strokes.back().emplace_back(table.number(row, x), table.number(row, y), z < 0 ? 0 : table.number(row, z));
  }
  return strokes;
}

DrawingSpec readDrawing(const Yaml& yaml) {
  yaml.allowKeys({"frame", "strokes", "canvas", "box", "inside", "lift"});
  DrawingSpec spec{.frame = yaml["frame"].text(),
                   .canvas = yaml["canvas"].pose(),
                   .inside = yaml["inside"].flag(false),
                   .place = yaml["strokes"].place()};
  if (yaml["box"]) spec.box = readSize(yaml["box"]);
  if (spec.inside && !spec.box) yaml["inside"].fail("'inside' needs a 'box'");
  if (yaml["lift"]) spec.lift = yaml["lift"].nonNegative();
  if (yaml["strokes"].isScalar()) {
    spec.file = std::filesystem::absolute(yaml.place().file.parent_path() / yaml["strokes"].text()).lexically_normal();
    if (std::error_code ignored; !std::filesystem::exists(spec.file, ignored))
      yaml["strokes"].fail(fmt::format("there is no file of strokes {}", inQuotes(spec.file.string())));
    spec.strokes = loadStrokes(spec.file);
    return spec;
  }
  for (const Yaml& stroke : yaml["strokes"].items()) {
    if (!stroke.isList() || stroke.items().empty() || !stroke.items()[0].isList())
      stroke.fail("a stroke is a list of points, and 'strokes' a list of those: [[[x, y], [x, y]]]");
    spec.strokes.push_back(readPoints(stroke));
  }
  return spec;
}

}  // namespace loopwright
