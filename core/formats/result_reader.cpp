#include <fmt/format.h>

#include "core/formats/json_reader.h"
#include "core/formats/result_fields.h"
#include "core/formats/result_file.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

using Json = nlohmann::json;

class ResultReader {
 public:
  ResultReader(const std::string& text, const std::filesystem::path& file)
      : text_(text), file_(file), json_(parseJson(text, {file})) {}

  Result read(const Mechanism& mechanism) const {
    if (!json_.is_object() || !json_.contains("path")) fail("path", "this is no result: it has no 'path'");
    if (const auto version = field<double>("loopwright", kResultVersion); version > kResultVersion)
      fail("loopwright",
           fmt::format("the file is from a newer version of Loopwright: its format is {}, and this one reads {}",
                       version, kResultVersion));
    Result result{.query = field<std::string>("query", ""),
                  .strategy = field<std::string>("strategy", ""),
                  .planner = field<std::string>("planner", ""),
                  .seed = json_.value("seed", Json()).is_number_unsigned() ? field<std::uint64_t>("seed", 1) : 1,
                  .reason = field<std::string>("reason", ""),
                  .notes = field<std::vector<std::string>>("notes", {}),
                  .jointNames = jointNames(mechanism)};
    result.path = path(columns(result.jointNames));
    result.solved = field("solved", !result.path.empty());
    if (json_.contains("stats") && json_["stats"].is_object())
      for (const auto& [key, value] : json_["stats"].items())
        if (value.is_number()) setStatistic(result.stats, key, value.get<double>());
    return result;
  }

 private:
  /// The parser keeps no lines, so the message points at the key.
  [[noreturn]] void fail(std::string_view key, std::string_view cause) const {
    const size_t at = text_.find(fmt::format("\"{}\"", key));
    const auto lines = std::ranges::count(std::string_view(text_).substr(0, at), '\n');
    throw InputError({file_, at == std::string::npos ? 0 : 1 + static_cast<int>(lines)}, cause);
  }

  template <class Value>
  Value field(const char* key, const Value& absent) const {
    try {
      return json_.contains(key) && !json_[key].is_null() ? json_[key].get<Value>() : absent;
    } catch (const Json::type_error&) {
      fail(key, fmt::format("'{}' holds the wrong kind of value", key));
    }
  }

  /// For each of the file's columns, the mechanism's joint.
  std::vector<int> columns(const std::vector<std::string>& joints) const {
    std::map<std::string, int> waiting;
    for (const std::string& name : joints) waiting.emplace(name, waiting.size());
    std::vector<int> found;
    for (const std::string& name : field("joint_names", joints)) {
      const auto joint = waiting.extract(name);
      if (!joint && std::ranges::count(joints, name) > 0) fail("joint_names", inQuotes(name) + " is listed twice");
      if (!joint)
        fail("joint_names", fmt::format("the scene has no joint {}{}", inQuotes(name), suggestion(name, joints)));
      found.push_back(joint.mapped());
    }
    if (!waiting.empty()) fail("joint_names", "the result lacks the scene's joint " + inQuotes(waiting.begin()->first));
    return found;
  }

  Path path(const std::vector<int>& joints) const {
    if (!json_["path"].is_array()) fail("path", "'path' must be a list of waypoints");
    Path waypoints;
    for (const Json& row : json_["path"]) {
      if (!row.is_array() || row.size() != joints.size())
        fail("path", fmt::format("waypoint {} must be a list of {} numbers", waypoints.size(), joints.size()));
      Config q(joints.size());
      for (size_t i = 0; i < joints.size(); ++i) {
        if (!row[i].is_number()) fail("path", fmt::format("a value of waypoint {} is not a number", waypoints.size()));
        q[joints[i]] = row[i].get<double>();
      }
      waypoints.push_back(std::move(q));
    }
    return waypoints;
  }

  static void setStatistic(Statistics& stats, const std::string& key, double value) {
    const auto set = [&](const auto& fields, auto converted) {
      const auto found = std::ranges::find_if(fields, [&](const auto& entry) { return entry.first == key; });
      if (found != std::end(fields)) stats.*(found->second) = converted;
      return found != std::end(fields);
    };
    if (!set(kTimeFields, value) && !set(kPhaseFields, value) &&
        !set(kCountFields, static_cast<std::int64_t>(std::clamp(value, 0.0, 1e18))))
      stats.extra.emplace_back(key, value);
  }

  const std::string& text_;
  std::filesystem::path file_;
  Json json_;
};

}  // namespace

Result loadResult(const std::filesystem::path& file, const Mechanism& mechanism) {
  return ResultReader(readText(file, kMostDataBytes), file).read(mechanism);
}

}  // namespace loopwright
