#include "core/formats/yaml_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/formats/json_text.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

bool isPlain(std::string_view text) {
  constexpr std::array<std::string_view, 7> kReserved{"null", "true", "false", "yes", "no", "on", "off"};
  if (text.empty() || text.back() == ' ' || std::ranges::count(kReserved, lowerCase(text)) > 0) return false;
  if (!isLetter(text.front()) && !text.starts_with("../") && text.front() != '/') return false;
  return std::ranges::all_of(text, [](char c) {
    return isLetter(c) || (c >= '0' && c <= '9') || c == ' ' || c == '.' || c == '/' || c == '-';
  });
}

std::string indented(std::string_view block) {
  std::string text;
  if (block.ends_with('\n')) block.remove_suffix(1);
  for (const std::string_view line : split(block, '\n')) text += fmt::format("  {}\n", line);
  return text;
}

}  // namespace

std::string yamlText(std::string_view text) { return isPlain(text) ? std::string(text) : jsonText(text); }

std::string yamlNumber(double value) {
  if (std::isinf(value)) return value > 0 ? ".inf" : "-.inf";
  std::string text = numberText(value);
  // YAML 1.1, which Python reads, takes "1e-06" for text.
  if (const size_t exponent = text.find('e'); exponent != std::string::npos && text.find('.') == std::string::npos)
    text.insert(exponent, ".0");
  return text;
}

std::string yamlNumbers(std::span<const double> values) {
  std::vector<std::string> items;
  for (const double value : values) items.push_back(yamlNumber(value));
  return yamlList(items);
}

std::string yamlVector(const Vector3& vector) { return yamlNumbers({vector.data(), 3}); }

std::string yamlList(const std::vector<std::string>& items) { return jsonList(items); }

std::string yamlBlockList(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += indented(item).replace(0, 1, "-");
  return text;
}

YamlMap& YamlMap::add(std::string_view key, std::string value) {
  if (!value.empty()) entries_.emplace_back(yamlText(key), std::move(value));
  return *this;
}

YamlMap& YamlMap::add(const Placement& placement) {
  if (!placement.xyz.isZero(0)) add("xyz", yamlVector(placement.xyz));
  if (!placement.rpy.isZero(0)) add("rpy", yamlVector(placement.rpy));
  return *this;
}

std::string YamlMap::line() const {
  std::string text;
  for (const auto& [key, value] : entries_) text += fmt::format("{}{}: {}", text.empty() ? "{" : ", ", key, value);
  return text.empty() ? text : text + "}";
}

std::string YamlMap::block() const {
  std::string text;
  for (const auto& [key, value] : entries_)
    text += value.ends_with('\n') ? fmt::format("{}:\n{}", key, indented(value)) : fmt::format("{}: {}\n", key, value);
  return text;
}

}  // namespace loopwright
