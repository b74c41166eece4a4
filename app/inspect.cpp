#include <fmt/format.h>

#include <ranges>

#include "app/commands.h"
#include "app/support.h"
#include "core/formats/json_text.h"
#include "core/formats/words.h"
#include "core/ik/description.h"
#include "core/model/closure.h"
#include "core/model/joint_space.h"
#include "core/problem/assembly.h"
#include "core/problem/overlaps.h"
#include "core/problem/problem.h"

namespace loopwright {
namespace {

struct Arguments {
  SceneArgument scene;
  std::vector<std::string> joints;
  bool json = false;
};

/// A mechanism at one configuration, with all that is worth knowing about it.
struct Report {
  std::string name;
  Mechanism mechanism;
  Config q;
  FramePoses poses;
  std::vector<int> links;      ///< The frames that have a name in a file.
  std::vector<Bounds> bounds;  ///< By frame.
  int mobility = 0;
  std::optional<Config> assembled;
  std::vector<AllowedContact> overlaps;
  Warnings warnings;
};

Config chosenConfig(const Mechanism& mechanism, const std::vector<std::string>& pairs, Warnings& warnings) {
  const std::vector<std::string> names = jointNames(mechanism);
  Config q = Config::Zero(mechanism.jointCount());
  for (const auto& [name, text] : keysAndValues(pairs, "--joint")) {
    const auto index = std::ranges::find(names, name) - names.begin();
    if (index == std::ssize(names))
      throw InputError(fmt::format("there is no independent joint {}{}", inQuotes(name), suggestion(name, names)));
    const std::optional<double> value = parseTypedNumber(text);
    if (!value) throw InputError(fmt::format("for the joint {}, {}", inQuotes(name), notANumber(text)));
    q[index] = *value;
    if (const Joint& joint = mechanism.joints[index]; *value < joint.lower || *value > joint.upper)
      warnings.push_back(
          fmt::format("{} = {} is outside its limits, {} to {}", inQuotes(name), *value, joint.lower, joint.upper));
  }
  return q;
}

/// Null for a mechanism too large to search.
std::shared_ptr<const World> findOverlaps(const Scene& scene, Report& report) {
  constexpr size_t kMostBodies = 1000, kMostNamed = 3;  // The search grows with the square of the number of bodies.
  if (report.mechanism.bodies.size() > kMostBodies) {
    report.warnings.push_back(
        fmt::format("links that always overlap are not sought among over {} bodies", kMostBodies));
    return nullptr;
  }
  std::shared_ptr<const World> world = buildWorld(scene);
  report.overlaps = alwaysOverlapping(*world);
  std::vector<std::string> pairs;
  for (const AllowedContact& pair : report.overlaps | std::views::take(kMostNamed))
    pairs.push_back(fmt::format("{} and {}", inQuotes(pair.first), inQuotes(pair.second)));
  if (report.overlaps.size() > kMostNamed) pairs.push_back(fmt::format("{} more", report.overlaps.size() - kMostNamed));
  if (!pairs.empty())
    report.warnings.push_back(
        fmt::format("these links always overlap, or slide face to face: {}; list them under allowed_contacts, or pass "
                    "--allow-overlaps",
                    fmt::join(pairs, ", ")));
  return world;
}

Report makeReport(const Arguments& arguments) {
  const Scene scene = arguments.scene.load();
  Report report{.name = scene.name, .mechanism = compile(scene)};
  const Mechanism& mechanism = report.mechanism;
  report.q = chosenConfig(mechanism, arguments.joints, report.warnings);
  report.poses = forwardKinematics(mechanism, report.q);
  for (size_t frame = 1; frame < mechanism.frames.size(); ++frame)
    if (!mechanism.frames[frame].helper) report.links.push_back(static_cast<int>(frame));
  report.bounds.resize(mechanism.frames.size());
  for (const Body& body : mechanism.bodies)
    report.bounds[body.frame].extend(bounds(body.shape, report.poses[body.frame] * body.frameFromShape));
  report.mobility = mobility(mechanism);
  const std::shared_ptr<const World> world = findOverlaps(scene, report);
  if (!mechanism.closures.empty()) {
    const Config resting = world ? assembledConfig(*world) : restingConfig(mechanism);
    if (widestGap(mechanism, forwardKinematics(mechanism, resting)).within(kGapAtWaypoints))
      report.assembled = resting;
    else
      report.warnings.emplace_back("no configuration within the limits was found that closes every loop");
    if (const auto fault =
            report.assembled && world && scene.queries.empty() ? configFault(*world, resting) : std::nullopt)
      report.warnings.push_back("no assembled configuration was found that is valid; in the one given, " +
                                printable(*fault));
  }
  warn(report.warnings);
  report.warnings.insert(report.warnings.begin(), scene.warnings.begin(), scene.warnings.end());
  return report;
}

std::string vectorJson(const Vector3& vector) { return jsonNumbers({vector.data(), 3}); }

std::string linkJson(const Report& report, int frame) {
  const Matrix3 rotation = report.poses[frame].linear();
  const Bounds& box = report.bounds[frame];
  return JsonObject()
      .add("name", jsonText(report.mechanism.frames[frame].name))
      .add("position", vectorJson(report.poses[frame].translation()))
      .add("rotation",
           jsonList({vectorJson(rotation.row(0)), vectorJson(rotation.row(1)), vectorJson(rotation.row(2))}))
      .add("collision_bounds",
           box.isEmpty() ? "null"
                         : JsonObject().add("min", vectorJson(box.min())).add("max", vectorJson(box.max())).line())
      .block();
}

std::string reportJson(const Report& report) {
  std::vector<std::string> joints, links, overlaps, warnings;
  for (const Joint& joint : report.mechanism.joints)
    joints.push_back(JsonObject()
                         .add("name", jsonText(joint.name))
                         .add("type", jsonText(nameOf(joint.type)))
                         .add("lower", jsonNumber(joint.lower))
                         .add("upper", jsonNumber(joint.upper))
                         .line());
  for (const int frame : report.links) links.push_back(linkJson(report, frame));
  for (const AllowedContact& pair : report.overlaps) overlaps.push_back(jsonTexts({pair.first, pair.second}));
  for (const std::string& warning : report.warnings) warnings.push_back(jsonText(warning));
  JsonObject json;
  json.add("joints", jsonBlockList(joints))
      .add("links", jsonBlockList(links))
      .add("loops", std::to_string(report.mechanism.closures.size()))
      .add("mobility", std::to_string(report.mobility));
  if (const auto& q = report.assembled) json.add("assembled", jsonNumbers({q->data(), static_cast<size_t>(q->size())}));
  if (!overlaps.empty()) json.add("overlapping_links", jsonBlockList(overlaps));
  return json.add("warnings", jsonBlockList(warnings)).block() + "\n";
}

/// Four decimals, and never "-0.0000".
std::string column(double value) {
  return std::isinf(value) ? fmt::format("{:>9}", "-") : fmt::format("{:9.4f}", std::round(value * 1e4) / 1e4 + 0.0);
}
std::string columns(const Vector3& values) { return column(values.x()) + column(values.y()) + column(values.z()); }

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string reportText(const Report& report) {
  const Mechanism& mechanism = report.mechanism;
  size_t width = 5;
  for (const Joint& joint : mechanism.joints) width = std::max(width, joint.name.size());
  for (const int frame : report.links) width = std::max(width, mechanism.frames[frame].name.size());
  width = std::min<size_t>(width, 60);
  std::string text = report.name.empty() ? "" : printable(report.name) + "\n";
  text +=
      fmt::format("{}, {}, {}, mobility {}\n", counted(mechanism.joints.size(), "joint"),
                  counted(report.links.size(), "link"), counted(mechanism.closures.size(), "loop"), report.mobility);

  if (!mechanism.joints.empty())
    text += fmt::format("\n{:{}}  {:10}{:>9}{:>9}{:>9}{}\n", "Joint", width, "Type", "Lower", "Upper", "Value",
                        report.assembled ? "  Assembled" : "");
  for (int i = 0; i < mechanism.jointCount(); ++i) {
    const Joint& joint = mechanism.joints[i];
    text += fmt::format("{:{}}  {:10}{}{}\n", printable(joint.name), width, nameOf(joint.type),
                        columns({joint.lower, joint.upper, report.q[i]}),
                        report.assembled ? "  " + column((*report.assembled)[i]) : "");
  }

  text += fmt::format("\n{:{}}{:>9}{:>9}{:>9}{:>9}{:>9}{:>9}  Collision bounds\n", "Link", width, "x", "y", "z", "Roll",
                      "Pitch", "Yaw");
  for (const int frame : report.links) {
    const Placement at = Placement::from(report.poses[frame]);
    const Bounds& box = report.bounds[frame];
    text += fmt::format(
        "{:{}}{}{}  {}\n", printable(mechanism.frames[frame].name), width, columns(at.xyz), columns(at.rpy),
        box.isEmpty() ? "-"
                      : fmt::format("{:.3f} x {:.3f} x {:.3f}", box.sizes().x(), box.sizes().y(), box.sizes().z()));
  }

  if (!mechanism.closures.empty()) text += "\n";
  if (!mechanism.closures.empty())
    for (const std::string& line : describeLoops(mechanism).lines) text += printable(line) + "\n";
  if (!report.overlaps.empty()) text += "\nLinks that always overlap, or slide face to face\n";
  for (const AllowedContact& pair : report.overlaps)
    text += printable(fmt::format("  - [{}, {}]", pair.first, pair.second)) + "\n";
  return text;
}

}  // namespace

Command inspectCommand() {
  const auto arguments = std::make_shared<Arguments>();
  std::vector<Option> options = arguments->scene.around({
      {"--json", &arguments->json, "Print JSON in place of tables"},
      {"--joint", &arguments->joints, "Set a joint, in radians or metres; the others are at 0", "NAME=VALUE"},
  });
  options.front().names = "FILE";
  options.front().help = "A URDF or xacro file, a scene file, or the name of a bundled example";
  return {"inspect", "Show the joints, links and loops of a robot or a scene", "", options,
          [arguments](const std::stop_token&) {
            const Report report = makeReport(*arguments);
            writeOutput({}, arguments->json ? reportJson(report) : reportText(report));
            return ExitStatus::Done;
          }};
}

}  // namespace loopwright
