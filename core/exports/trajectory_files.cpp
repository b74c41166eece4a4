#include "core/exports/trajectory_files.h"

#include <fmt/format.h>

#include <set>

#include "core/exports/export_format.h"
#include "core/exports/staged_files.h"
#include "core/formats/atomic_file.h"
#include "core/formats/csv.h"
#include "core/formats/json_text.h"
#include "core/formats/words.h"
#include "core/formats/yaml_text.h"

namespace loopwright {
namespace {

/// A run of joints, under the names that they are to have.
struct Columns {
  int first = 0;
  std::vector<std::string> names;

  std::span<const double> of(const Eigen::VectorXd& values) const { return {values.data() + first, names.size()}; }
};

/// A spreadsheet would run the name as a formula; after an apostrophe it is text.
std::string csvHeading(const std::string& name) {
  const bool formula = name.find_first_of("=+-@\t\r") == 0 || trimmed(name).find_first_of("=+-@") == 0;
  return csvCell(formula ? "'" + name : name);
}

std::string csvText(const Columns& columns, const std::vector<JointState>& samples) {
  std::string text = "time";
  for (const std::string& name : columns.names) text += "," + csvHeading(name);
  for (const JointState& sample : samples) {
    text += "\n" + numberText(sample.seconds);
    for (const double value : columns.of(sample.position)) text += "," + numberText(value);
  }
  return text + "\n";
}

/// ROS refuses a whole number in a list of floats.
std::string rosFloats(std::span<const double> values) {
  std::vector<std::string> items;
  for (const double value : values) {
    items.push_back(yamlNumber(value));
    if (items.back().find('.') == std::string::npos) items.back() += ".0";
  }
  return yamlList(items);
}

std::string rosText(const Columns& columns, const std::vector<JointState>& samples) {
  constexpr long long kNanoseconds = 1'000'000'000;
  std::string text = fmt::format(
      "# trajectory_msgs/msg/JointTrajectory (loopwright: 1)\n"
      "header:\n  stamp: {{sec: 0, nanosec: 0}}\n  frame_id: \"\"\njoint_names: {}\npoints:\n",
      jsonTexts(columns.names));
  long long time = -1;
  for (const JointState& sample : samples) {
    time = std::max(time + 1, std::llround(sample.seconds * kNanoseconds));
    text += fmt::format(
        "  - positions: {}\n    velocities: {}\n    accelerations: {}\n    time_from_start: {{sec: {}, nanosec: {}}}\n",
        rosFloats(columns.of(sample.position)), rosFloats(columns.of(sample.velocity)),
        rosFloats(columns.of(sample.acceleration)), time / kNanoseconds, time % kNanoseconds);
  }
  return text;
}

Columns columnsOf(const Group& group, const Mechanism& mechanism) {
  Columns columns{group.firstJoint};
  const size_t prefix = group.name.empty() ? 0 : group.name.size() + 1;
  for (int i = 0; i < group.jointCount; ++i)
    columns.names.push_back(mechanism.joints[group.firstJoint + i].name.substr(prefix));
  return columns;
}

/// A robot's name comes from a file, and must not lead into another folder or onto another robot's file.
std::string unusedSuffix(std::string name, std::set<std::string>& used) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return c < 0x80 && !std::isalnum(c) && c != '-'; }, '_');
  std::string suffix = name.empty() ? "" : "_" + name;
  for (int number = 2; !used.insert(lowerCase(suffix)).second; ++number) suffix = fmt::format("_{}_{}", name, number);
  return suffix;
}

}  // namespace

std::vector<std::filesystem::path> writeTrajectoryFiles(const std::filesystem::path& file, const Mechanism& mechanism,
                                                        const std::vector<JointState>& samples, bool perRobot) {
  const auto textOf = exportFormatOf(file) == ExportFormat::Csv ? csvText : rosText;
  if (!perRobot) {
    writeFile(file, textOf({0, jointNames(mechanism)}, samples));
    return {file};
  }
  const StagedFiles staged(file);
  std::vector<std::filesystem::path> files;
  std::set<std::string> suffixes;
  for (const Group& group : mechanism.groups) {
    if (group.jointCount == 0) continue;
    const std::string name = file.stem().string() + unusedSuffix(group.name, suffixes) + file.extension().string();
    staged.write(name, textOf(columnsOf(group, mechanism), samples));
    files.push_back(file.parent_path() / name);
  }
  staged.commit();
  return files;
}

}  // namespace loopwright
