#include "core/formats/yaml.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/formats/text_file.h"
#include "core/formats/words.h"
#include "core/formats/yaml_document.h"

namespace loopwright {

using Kind = YamlDocument::Kind;

Yaml Yaml::parse(const std::string& text, const std::filesystem::path& file, Warnings* repeats) {
  auto document = std::make_shared<const YamlDocument>(parseYamlDocument(text, file, repeats));
  const int line = document->nodes.front().line;
  return {std::move(document), 0, line, "the file"};
}

Yaml Yaml::load(const std::filesystem::path& file) { return parse(readText(file), file); }

Yaml::operator bool() const { return node_ >= 0 && document_->nodes[node_].kind != Kind::Null; }
bool Yaml::isMap() const { return node_ >= 0 && document_->nodes[node_].kind == Kind::Map; }
bool Yaml::isList() const { return node_ >= 0 && document_->nodes[node_].kind == Kind::List; }
bool Yaml::isScalar() const { return node_ >= 0 && document_->nodes[node_].kind == Kind::Scalar; }
std::string Yaml::tag() const { return node_ >= 0 ? document_->nodes[node_].tag : "?"; }
Place Yaml::place() const { return {document_->file, line_}; }
void Yaml::fail(std::string_view cause) const { throw InputError(place(), cause); }

void Yaml::expected(std::string_view kind) const {
  if (node_ < 0) fail(fmt::format("{} is missing; it takes {}", label_, kind));
  const std::string found = isMap() ? "a map" : isList() ? "a list" : isScalar() ? inQuotes(text()) : "empty";
  fail(fmt::format("{} must be {}, not {}", label_, kind, found));
}

Yaml Yaml::operator[](std::string_view key) const {
  if (*this && !isMap()) expected("a map of keys and values");
  if (isMap()) {
    const std::vector<int>& children = document_->nodes[node_].children;
    for (size_t i = 0; i < children.size(); i += 2)
      if (const auto& name = document_->nodes[children[i]]; name.text == key)
        return {document_, children[i + 1], name.line, inQuotes(key)};
  }
  return {document_, -1, line_, inQuotes(key)};
}

std::vector<std::pair<std::string, Yaml>> Yaml::entries() const {
  if (!*this) return {};
  if (!isMap()) expected("a map of keys and values");
  std::vector<std::pair<std::string, Yaml>> entries;
  const std::vector<int>& children = document_->nodes[node_].children;
  for (size_t i = 0; i < children.size(); i += 2) {
    const auto& name = document_->nodes[children[i]];
    entries.emplace_back(name.text, Yaml(document_, children[i + 1], name.line, inQuotes(name.text)));
  }
  return entries;
}

std::vector<Yaml> Yaml::items() const {
  if (!*this) return {};
  if (!isList()) expected("a list");
  std::vector<Yaml> items;
  const std::string label = label_.starts_with("an item") ? label_ : "an item of " + label_;
  for (const int child : document_->nodes[node_].children)
    items.push_back({document_, child, document_->nodes[child].line, label});
  return items;
}

void Yaml::allowKeys(std::initializer_list<std::string_view> keys) const {
  for (const auto& [key, value] : entries()) {
    if (std::ranges::find(keys, key) != keys.end()) continue;
    std::string remedy = suggestion(key, {keys.begin(), keys.end()});
    if (!value && parseNumber(key)) remedy = "; write decimals with a point";
    if (!value && key.find(':') != std::string::npos) remedy = "; put a space after the colon";
    if (remedy.empty()) remedy = fmt::format("; the keys here are {}", fmt::join(keys, ", "));
    value.fail(fmt::format("unknown key {}{}", inQuotes(key), remedy));
  }
}

int Yaml::version(std::string_view key, int newest) const {
  const Yaml value = (*this)[key];
  if (!value) fail(fmt::format("the key '{0}' is missing; the file must begin with '{0}: {1}'", key, newest));
  if (value.number() > newest)
    value.fail(fmt::format("the file is from a newer version of Loopwright: its format is {}, and this one reads {}",
                           value.number(), newest));
  if (value.integer() < 1) value.expected("the format's version, from 1");
  return value.integer();
}

std::string Yaml::text() const {
  if (!isScalar()) expected("text");
  return document_->nodes[node_].text;
}

int Yaml::choice(std::initializer_list<std::string_view> choices) const {
  const auto found = isScalar() ? std::ranges::find(choices, text()) : choices.end();
  if (found == choices.end()) expected(fmt::format("one of {}", fmt::join(choices, ", ")));
  return static_cast<int>(found - choices.begin());
}

bool Yaml::flag(bool absent) const {
  if (!*this) return absent;
  const std::string word = isScalar() ? lowerCase(text()) : "";
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  expected("true or false");
}

int Yaml::integer() const {
  const double value = number();
  if (value != std::round(value) || std::abs(value) > 1e9) expected("a whole number");
  return static_cast<int>(value);
}

double Yaml::number() const {
  if (!isScalar()) expected("a number");
  const auto& node = document_->nodes[node_];
  const std::optional<double> value = parseNumber(node.text);
  if (!value) fail(fmt::format("in {}, {}", label_, notANumber(node.text)));
  if (node.tag == "!degrees") return *value * kPi / 180;
  if (node.tag.size() > 1 && node.tag.front() == '!' && node.tag != "!radians")
    fail(fmt::format("unknown tag {}; a number takes !degrees or !radians", inQuotes(node.tag)));
  return *value;
}

double Yaml::positive() const {
  if (number() <= 0) expected("a number above 0");
  return number();
}

double Yaml::nonNegative() const {
  if (number() < 0) expected("0 or more");
  return number();
}

std::vector<double> Yaml::numbers() const {
  if (!isList()) expected("a list of numbers");
  std::vector<double> values;
  for (const Yaml& item : items()) values.push_back(item.number());
  return values;
}

Vector3 Yaml::vector3() const {
  if (!isList()) expected("a list of three numbers");
  const std::vector<double> values = numbers();
  if (values.size() != 3) fail(fmt::format("{} must have three numbers, not {}", label_, values.size()));
  return {values[0], values[1], values[2]};
}

Placement Yaml::placement() const {
  return {(*this)["xyz"].vector3(Vector3::Zero()), (*this)["rpy"].vector3(Vector3::Zero())};
}

Placement Yaml::pose() const {
  allowKeys({"xyz", "rpy"});
  return placement();
}

}  // namespace loopwright
