#include "core/study/trial_file.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/formats/result_fields.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

/// A run as a file gives it: texts by key.
class Record {
 public:
  explicit Record(Place place) : place_(std::move(place)) {}

  void set(const std::string& key, std::string value) { fields_[key] = std::move(value); }

  Trial run() const {
    if (number<std::uint64_t>("loopwright") != kStudyVersion)
      throw InputError(place_, fmt::format("this program reads runs of version {} only", kStudyVersion));
    Trial run{.entrant = {text("scene"), text("query"), text("strategy"), text("planner"), settings()},
              .seed = number<std::uint64_t>("seed"),
              .conditions = {text("scene_digest"), number<double>("timeout"), flag("smoothed")},
              .solved = flag("solved")};
    if (run.solved) run.pathLength = number<double>("path_length");
    for (const auto& [key, field] : kTimeFields) run.stats.*field = number<double>(key);
    for (const auto& [key, field] : kCountFields) run.stats.*field = number<std::int64_t>(key);
    for (const auto& [key, field] : kPhaseFields) run.stats.*field = number<double>(key);
    return run;
  }

 private:
  const std::string& text(std::string_view key) const {
    const auto found = fields_.find(key);
    if (found == fields_.end())
      throw InputError(place_, fmt::format("this is not a run of a benchmark: it has no '{}'", key));
    return found->second;
  }

  [[noreturn]] void refuse(std::string_view key, std::string_view wanted) const {
    throw InputError(place_, fmt::format("'{}' must be {}, not {}", key, wanted, inQuotes(text(key))));
  }

  template <class Number>
  Number number(std::string_view key) const {
    const std::string& digits = text(key);
    Number value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() || digits[0] == '-' || !std::isfinite(value))
      refuse(key, "a number, at least 0");
    return value;
  }

  bool flag(std::string_view key) const {
    const std::string word = lowerCase(text(key));
    if (word != "true" && word != "false") refuse(key, "true or false");
    return word == "true";
  }

  Settings settings() const {
    Settings settings;
    for (const std::string_view pair : words(text("settings"))) {
      const std::vector<std::string_view> sides = split(pair, '=');
      if (sides.size() != 2) refuse("settings", "KEY=VALUE pairs");
      settings.emplace(sides[0], sides[1]);
    }
    return settings;
  }

  Place place_;
  std::map<std::string, std::string, std::less<>> fields_;
};

Trial runFromJson(const nlohmann::json& object, const Place& place) {
  if (!object.is_object()) throw InputError(place, "this is not a run of a benchmark: expected a JSON object");
  Record record(place);
  for (const auto& [key, value] : object.items())
    if (value.is_primitive()) record.set(key, value.is_string() ? value.get<std::string>() : value.dump());
  return record.run();
}

std::vector<Trial> parseJson(std::string_view text, const std::filesystem::path& file) {
  const auto document = nlohmann::json::parse(text, nullptr, false);
  if (!document.contains("runs") || !document["runs"].is_array())
    throw InputError({file}, "this is not the JSON of a benchmark, with its list of 'runs'");
  std::vector<Trial> runs;
  for (const nlohmann::json& object : document["runs"]) runs.push_back(runFromJson(object, {file}));
  return runs;
}

/// Takes one line's fields off the front of `text`. A quoted field may hold commas, doubled quotes and line breaks.
std::vector<std::string> takeCsvLine(std::string_view& text) {
  std::vector<std::string> fields(1);
  for (bool quoted = false; !text.empty();) {
    const char letter = text.front();
    text.remove_prefix(1);
    if (letter == '"' && quoted && text.starts_with('"')) {
      fields.back() += letter;
      text.remove_prefix(1);
    } else if (letter == '"') {
      quoted = !quoted;
    } else if (!quoted && letter == '\n') {
      break;
    } else if (!quoted && letter == ',') {
      fields.emplace_back();
    } else {
      fields.back() += letter;
    }
  }
  return fields;
}

std::vector<Trial> parseCsv(std::string_view text, const std::filesystem::path& file) {
  const std::vector<std::string> keys = takeCsvLine(text);
  std::vector<Trial> runs;
  for (Place place{file, 2}; !trimmed(text).empty(); ++place.line) {
    const std::vector<std::string> fields = takeCsvLine(text);
    if (fields.size() != keys.size())
      throw InputError(place, fmt::format("expected {} fields, found {}", keys.size(), fields.size()));
    Record record(place);
    for (size_t column = 0; column < keys.size(); ++column) record.set(keys[column], fields[column]);
    runs.push_back(record.run());
  }
  return runs;
}

}  // namespace

Table trialTable(const std::vector<Trial>& runs) {
  Table table{entrantColumns({{"seed"}, {"solved"}, {"path_length"}})};
  for (const auto& [key, field] : kTimeFields) table.columns.push_back({std::string(key)});
  for (const auto& [key, field] : kCountFields) table.columns.push_back({std::string(key)});
  for (const auto& [key, field] : kPhaseFields) table.columns.push_back({std::string(key)});
  table.columns.insert(table.columns.end(), {{"timeout"}, {"smoothed"}, {"scene_digest"}, {"loopwright"}});
  for (const Trial& run : runs) {
    Table::Row row = entrantRow(run.entrant, {run.seed, run.solved, run.solved ? run.pathLength : std::nan("")});
    for (const auto& [key, field] : kTimeFields) row.emplace_back(run.stats.*field);
    for (const auto& [key, field] : kCountFields) row.emplace_back(static_cast<std::uint64_t>(run.stats.*field));
    for (const auto& [key, field] : kPhaseFields) row.emplace_back(run.stats.*field);
    row.insert(row.end(), {run.conditions.timeout, run.conditions.smoothed, run.conditions.sceneDigest, kStudyVersion});
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::vector<Trial> parseJournal(std::string_view text, const std::filesystem::path& file) {
  constexpr std::string_view kOpening = R"({"scene": )";
  const std::vector<std::string_view> lines = split(text, '\n');
  std::vector<Trial> runs;
  for (size_t index = 0; index < lines.size(); ++index) {
    const std::string_view line = lines[index];
    const bool torn = index + 1 == lines.size() && (line.starts_with(kOpening) || kOpening.starts_with(line));
    if (torn || trimmed(line).empty()) continue;
    runs.push_back(runFromJson(nlohmann::json::parse(line, nullptr, false), {file, static_cast<int>(index) + 1}));
  }
  return runs;
}

std::vector<Trial> loadTrials(const std::filesystem::path& file) {
  const std::string extension = extensionOf(file);
  if (extension == ".jsonl") return parseJournal(readBytes(file), file);
  if (extension == ".json") return parseJson(readText(file, kMostDataBytes), file);
  if (extension == ".csv") return parseCsv(readText(file, kMostDataBytes), file);
  throw InputError({file}, "runs are read from .jsonl, .json and .csv files");
}

}  // namespace loopwright
