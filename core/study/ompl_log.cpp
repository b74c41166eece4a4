#include "core/study/ompl_log.h"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <ctime>

#include "core/formats/result_fields.h"

namespace loopwright {
namespace {

struct Property {
  std::string heading;  ///< Words, then an SQL type.
  std::string value;
};

/// Under OMPL's names where it has one.
std::vector<Property> propertiesOf(const Trial& run) {
  const auto text = [](auto value) { return fmt::format("{}", value); };
  std::vector<Property> properties{{"seed INTEGER", text(run.seed)},
                                   {"solved BOOLEAN", run.solved ? "1" : "0"},
                                   {"time REAL", text(run.stats.planningSeconds)},
                                   {"simplification time REAL", text(run.stats.smoothingSeconds)},
                                   {"solution length REAL", run.solved ? text(run.pathLength) : ""},
                                   {"graph states INTEGER", text(run.stats.nodes)}};
  for (const auto& [key, field] : kCountFields)
    if (field != &Counters::nodes) properties.push_back({fmt::format("{} INTEGER", key), text(run.stats.*field)});
  for (const auto& [key, field] : kPhaseFields)
    properties.push_back({fmt::format("{} REAL", key), text(run.stats.*field)});
  return properties;
}

std::string plannerSection(std::span<const Trial> runs) {
  const Entrant& entrant = runs.front().entrant;
  std::string text = fmt::format("{}_{}", entrant.strategy, entrant.planner);
  for (const auto& [key, value] : entrant.settings) text += fmt::format("_{}={}", key, value);
  text += fmt::format("\n{} common properties\n", entrant.settings.size());
  for (const auto& [key, value] : entrant.settings) text += fmt::format("{} = {}\n", key, value);
  const std::vector<Property> headings = propertiesOf(runs.front());
  text += fmt::format("{} properties for each run\n", headings.size());
  for (const Property& property : headings) text += property.heading + '\n';
  text += fmt::format("{} runs\n", runs.size());
  for (const Trial& run : runs) {
    for (const Property& property : propertiesOf(run)) text += property.value + "; ";
    text += '\n';
  }
  return text + ".\n";
}

std::string hostName() {
  std::array<char, HOST_NAME_MAX + 1> name{};
  return ::gethostname(name.data(), name.size() - 1) == 0 && name[0] ? name.data() : "unknown";
}

}  // namespace

std::string experimentName(const Entrant& entrant) {
  std::string name = entrant.scene + '-' + entrant.query;
  std::ranges::replace_if(
      name, [](unsigned char letter) { return letter <= ' ' || letter == '/'; }, '_');
  return name;
}

std::string omplLog(std::span<const Trial> runs) {
  std::vector<std::string> sections;
  std::ptrdiff_t mostRuns = 0;
  for (auto first = runs.begin(); first != runs.end();) {
    const auto last = std::find_if(first, runs.end(), [&](const Trial& run) { return run.entrant != first->entrant; });
    sections.push_back(plannerSection({first, last}));
    mostRuns = std::max(mostRuns, last - first);
    first = last;
  }
  double seconds = 0;
  for (const Trial& run : runs) seconds += run.stats.planningSeconds + run.stats.smoothingSeconds;
  const Trial& first = runs.front();
  return fmt::format(
      "Loopwright version {}\nExperiment {}\nRunning on {}\nStarting at {:%Y-%m-%d %H:%M:%S}\n"
      "<<<|\nScene digest {}\n|>>>\n{} is the random seed\n{} seconds per run\n0 MB per run\n{} runs per planner\n"
      "{} seconds spent to collect the data\n{} planners\n{}",
      LOOPWRIGHT_VERSION, experimentName(first.entrant), hostName(), fmt::localtime(std::time(nullptr)),
      first.conditions.sceneDigest, first.seed, first.conditions.timeout, mostRuns, seconds, sections.size(),
      fmt::join(sections, ""));
}

}  // namespace loopwright
