#include "core/study/trial_file.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <map>

#include "core/base/error.h"
#include "core/formats/json_reader.h"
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
    std::string digits = text(key);
    if (std::is_floating_point_v<Number>) std::ranges::replace(digits, ',', '.');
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

std::vector<Trial> parseReport(std::string_view text, const std::filesystem::path& file) {
  const nlohmann::json document = parseJson(text, {file});
  if (!document.contains("runs") || !document["runs"].is_array())
    throw InputError({file}, "this is not the JSON of a benchmark, with its list of 'runs'");
  std::vector<Trial> runs;
  for (const nlohmann::json& object : document["runs"]) runs.push_back(runFromJson(object, {file}));
  return runs;
}

/// Takes one line's fields off the front of `text`. A quoted field may hold separators, doubled quotes and line breaks.
std::vector<std::string> takeCsvLine(std::string_view& text, char separator) {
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
    } else if (!quoted && letter == separator) {
      fields.emplace_back();
    } else {
      fields.back() += letter;
    }
  }
  return fields;
}

/// Also as a spreadsheet saves it again, in any locale.
std::vector<Trial> parseCsv(std::string_view text, const std::filesystem::path& file) {
  const size_t mark = text.find_first_of(",;\t");
  const char separator = mark == std::string_view::npos ? ',' : text[mark];
  std::vector<std::string> keys;
  std::vector<Trial> runs;
  for (int line = 1; !text.empty();) {
    const Place place{file, line};
    const std::string_view before = text;
    const std::vector<std::string> fields = takeCsvLine(text, separator);
    line += static_cast<int>(std::ranges::count(before.substr(0, before.size() - text.size()), '\n'));
    if (std::ranges::all_of(fields, [](const std::string& field) { return trimmed(field).empty(); })) continue;
    if (keys.empty()) {
      if (fields.front() != "sep=") keys = fields;
      continue;
    }
    if (fields.size() != keys.size())
      throw InputError(place, fmt::format("expected {} fields, found {}", keys.size(), fields.size()));
    Record record(place);
    for (size_t column = 0; column < keys.size(); ++column) record.set(keys[column], fields[column]);
    runs.push_back(record.run());
  }
  return runs;
}

/// A line torn inside a letter must not make the whole file look like another encoding.
std::string journalText(const std::filesystem::path& file) {
  return decodeText(std::string(withoutTornLine(readBytes(file))), file);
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

std::string_view withoutTornLine(std::string_view journal) {
  constexpr std::string_view kOpening = R"({"scene": )";
  const size_t start = journal.find_last_of("\r\n") + 1;
  const std::string_view last = journal.substr(start);
  const bool torn = (last.starts_with(kOpening) || kOpening.starts_with(last)) && !nlohmann::json::accept(last);
  return torn ? journal.substr(0, start) : journal;
}

std::vector<Trial> parseJournal(std::string_view text, const std::filesystem::path& file) {
  std::vector<Trial> runs;
  text = withoutTornLine(text);
  for (Place place{file, 1}; !text.empty(); ++place.line)
    if (const std::string_view line = takeLine(text); !trimmed(line).empty())
      runs.push_back(runFromJson(parseJson(line, place), place));
  return runs;
}

std::vector<Trial> loadTrials(const std::filesystem::path& file) {
  const std::string extension = extensionOf(file);
  if (extension == ".jsonl") return parseJournal(journalText(file), file);
  if (extension == ".json") return parseReport(readText(file, kMostDataBytes), file);
  if (extension == ".csv") return parseCsv(readText(file, kMostDataBytes), file);
  throw InputError({file}, "runs are read from .jsonl, .json and .csv files");
}

}  // namespace loopwright
