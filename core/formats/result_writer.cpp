#include "core/formats/json_text.h"
#include "core/formats/linkage_text.h"
#include "core/formats/result_fields.h"
#include "core/formats/result_file.h"

namespace loopwright {
namespace {

std::string rowsJson(const std::vector<Config>& configs) {
  std::vector<std::string> rows;
  for (const Config& q : configs) rows.push_back(jsonNumbers({q.data(), static_cast<size_t>(q.size())}));
  return jsonBlockList(rows);
}

std::string statisticsJson(const Statistics& stats) {
  JsonObject json;
  for (const auto& [key, seconds] : kTimeFields) json.add(key, jsonNumber(stats.*seconds));
  for (const auto& [key, count] : kCountFields) json.add(key, std::to_string(stats.*count));
  for (const auto& [key, seconds] : kPhaseFields)
    if (stats.*seconds > 0) json.add(key, jsonNumber(stats.*seconds));
  for (const auto& [key, value] : stats.extra) json.add(key, jsonNumber(value));
  return json.block();
}

}  // namespace

std::string resultJson(const Result& result, const Mechanism& mechanism) {
  JsonObject json;
  json.add("loopwright", std::to_string(kResultVersion))
      .add("query", jsonText(result.query))
      .add("strategy", jsonText(result.strategy))
      .add("planner", jsonText(result.planner))
      .add("seed", std::to_string(result.seed))
      .add("solved", result.solved ? "true" : "false");
  if (!result.solved) json.add("reason", jsonText(result.reason));
  if (!result.notes.empty()) json.add("notes", jsonTexts(result.notes));
  json.add("joint_names", jsonTexts(jointNames(mechanism))).add("path", rowsJson(result.path));
  if (const std::string points = pointsJson(mechanism, result.path); !points.empty()) json.add("points", points);
  return json.add("stats", statisticsJson(result.stats)).block() + "\n";
}

std::string samplesJson(const SampleSet& samples, const Mechanism& mechanism) {
  JsonObject json, stats;
  json.add("loopwright", std::to_string(kResultVersion))
      .add("strategy", jsonText(samples.strategy))
      .add("seed", std::to_string(samples.seed));
  if (!samples.notes.empty()) json.add("notes", jsonTexts(samples.notes));
  json.add("joint_names", jsonTexts(jointNames(mechanism))).add("samples", rowsJson(samples.samples));
  if (const std::string points = pointsJson(mechanism, samples.samples); !points.empty()) json.add("points", points);
  stats.add("attempts", std::to_string(samples.attempts)).add("sampling_seconds", jsonNumber(samples.samplingSeconds));
  return json.add("stats", stats.block()).block() + "\n";
}

}  // namespace loopwright
