#include "app/support.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstring>
#include <iostream>

#include "core/formats/atomic_file.h"
#include "core/formats/examples.h"
#include "core/formats/robot_file.h"
#include "core/planners/catalog.h"
#include "core/planning/choice.h"
#include "core/planning/complete.h"
#include "core/problem/overlaps.h"

namespace loopwright {
namespace {

std::string describeParameters(const std::vector<ParameterSpec>& specs) {
  std::string text;
  for (const ParameterSpec& spec : specs) {
    const std::string choices = spec.choices.empty() ? "" : fmt::format(" One of {}.", fmt::join(spec.choices, ", "));
    text += fmt::format("{:10}{}={}: {}{}\n", "", spec.key, spec.defaultValue, spec.description, choices);
  }
  return text;
}

template <class Row>
std::string describeTable(const std::string& heading, const std::vector<Row>& table) {
  std::string text = fmt::format("{} and their parameters (auto chooses from the mechanism):\n", heading);
  for (const Row& row : table)
    text += fmt::format("  {:8}{}\n{}", row.name, row.description, describeParameters(row.parameters));
  return text;
}

}  // namespace

std::vector<Option> SceneArgument::around(std::vector<Option> own) {
  own.insert(own.begin(), {"SCENE", &scene, "A scene file, or the name of a bundled example", "", true});
  own.push_back({"--package-path", &packagePaths, "Also look here for package:// files", "DIR"});
  own.push_back({"--arg", &xacroArguments, "An argument of a xacro file that is opened on its own", "NAME=VALUE"});
  own.push_back({"--allow-overlaps", &allowOverlaps, "Do not test a robot's links that touch in every configuration"});
  return own;
}

Scene SceneArgument::loadQuietly(bool visuals) const {
  LoadOptions options{visuals, {packagePaths.begin(), packagePaths.end()}};
  for (const auto& [name, value] : keysAndValues(xacroArguments, "--arg"))
    options.args[name.substr(0, name.size() - name.ends_with(':'))] = value;  // ROS writes NAME:=VALUE.
  if (!options.args.empty() && !isRobotFile(scene))
    throw InputError("--arg is for a xacro file; in a scene, give each robot its 'args'");
  Scene loaded = loadScene(findScene(scene), options);
  if (allowOverlaps)
    std::ranges::copy(alwaysOverlapping(*buildWorld(loaded)), std::back_inserter(loaded.allowedContacts));
  return loaded;
}

Scene SceneArgument::load(bool visuals) const {
  Scene loaded = loadQuietly(visuals);
  warn(loaded.warnings);
  return loaded;
}

std::shared_ptr<const World> SceneArgument::worldForProofs(bool allowMissingMeshes) const {
  std::shared_ptr<const World> built = buildWorld(loadQuietly(false));
  requireGeometry(*built, allowMissingMeshes);
  warn(built->scene->warnings);
  return built;
}

Settings keysAndValues(const std::vector<std::string>& pairs, const std::string& option) {
  Settings settings;
  for (const std::string& pair : pairs) {
    const size_t equals = pair.find('=');
    if (equals == std::string::npos || equals == 0)
      throw InputError(fmt::format("{} takes KEY=VALUE, not '{}'", option, pair));
    settings[pair.substr(0, equals)] = pair.substr(equals + 1);
  }
  return settings;
}

void writeOutput(const std::string& file, const std::string& text) {
  if (!file.empty())
    writeFile(file, text);
  else if (!(std::cout << text << std::flush))
    throw InputError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
}

void tell(const std::string& message) { std::cerr << message << '\n'; }

void warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) tell("Warning: " + warning);
}

ProgressLine::ProgressLine() : visible_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(const std::string& text) const {
  if (visible_) std::cerr << "\r\x1b[K" << text << std::flush;
}

std::string describeStrategies() { return describeTable("Strategies", strategies()); }

std::string describePlanners() {
  return describeTable("Planners", planners()) + "  every planner\n" + describeParameters(searchParameters());
}

}  // namespace loopwright
