#include "core/formats/xacro/value.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace loopwright::xacro {

void checkWeight(double bytes) {
  if (bytes > kMostMacroValueBytes)
    throw Fault(fmt::format("a value grows past the limit of {} MB", kMostMacroValueBytes >> 20));
}

Value wholeFrom(double real) {
  if (!(std::abs(real) < 9e18)) throw Fault(fmt::format("{} cannot be made an integer", real));
  return static_cast<std::int64_t>(real);
}

void Value::Dictionary::set(const std::string& key, Value value) {
  if (values.insert_or_assign(key, std::move(value)).second) keys.emplace_back(key);
}

Value::Value(std::string text) {
  weight_ += text.size();
  checkWeight(static_cast<double>(weight_));
  data_ = std::make_shared<const std::string>(std::move(text));
}

Value::Value(List list) {
  for (const Value& item : list) include(item);
  data_ = std::make_shared<List>(std::move(list));
}

Value::Value(Dictionary dictionary) {
  for (const Value& key : dictionary.keys) include(key);
  for (const auto& entry : dictionary.values) include(entry.second);
  data_ = std::make_shared<const Dictionary>(std::move(dictionary));
}

void Value::include(const Value& part) {
  weight_ += part.weight_;
  depth_ = std::max(depth_, part.depth_ + 1);
  checkWeight(static_cast<double>(weight_));
  if (depth_ > kMostNesting) throw Fault(fmt::format("values nest past the limit of {} levels", kMostNesting));
}

Value Value::literal(const Value& value) {
  if (!value.isText()) return value;
  const std::string& text = value.text();
  if (text.size() >= 2 && text.front() == '\'' && text.back() == '\'') return text.substr(1, text.size() - 2);
  if (text == "true" || text == "True") return true;
  if (text == "false" || text == "False") return false;
  const std::optional<double> number = parseNumber(text);
  if (!number) return value;
  return text.find_first_of(".eE") == std::string::npos && std::abs(*number) < 0x1p53 ? wholeFrom(*number) : *number;
}

void Value::expected(std::string_view kind) const {
  throw Fault(fmt::format("{} is needed, not {}{}", kind, isText() ? "the text " : "", inQuotes(printed())));
}

std::int64_t Value::whole() const {
  if (!isWhole()) expected("an integer");
  return std::holds_alternative<bool>(data_) ? std::get<bool>(data_) : std::get<std::int64_t>(data_);
}

double Value::number() const {
  if (!isNumber()) expected("a number");
  return isWhole() ? static_cast<double>(whole()) : std::get<double>(data_);
}

const std::string& Value::text() const {
  if (!isText()) expected("text");
  return *std::get<std::shared_ptr<const std::string>>(data_);
}

const Value::List& Value::list() const {
  if (!isList()) expected("a list");
  return *std::get<std::shared_ptr<List>>(data_);
}

const Value::Dictionary& Value::dictionary() const {
  if (!isDictionary()) expected("a dictionary");
  return *std::get<std::shared_ptr<const Dictionary>>(data_);
}

Value::List Value::items() const {
  if (!isText()) return isDictionary() ? dictionary().keys : list();
  checkWeight(static_cast<double>(text().size() * Value().weight()));
  List letters;
  for (const char letter : text()) letters.emplace_back(std::string(1, letter));
  return letters;
}

Value Value::pop(size_t index) const {
  Value item = list()[index];
  List& shared = *std::get<std::shared_ptr<List>>(data_);
  shared.erase(shared.begin() + static_cast<std::ptrdiff_t>(index));
  return item;
}

bool Value::truth() const {
  if (isNumber()) return number() != 0;
  if (isText()) return !text().empty();
  if (isList()) return !list().empty();
  return isDictionary() && !dictionary().keys.empty();
}

std::string Value::quoted() const { return isText() ? "'" + text() + "'" : printed(); }

std::string Value::printed() const {
  if (isNone()) return "None";
  if (isText()) return text();
  if (std::holds_alternative<bool>(data_)) return truth() ? "True" : "False";
  if (isWhole()) return std::to_string(whole());
  if (isNumber()) {
    const std::string digits = numberText(number());
    return digits.find_first_of(".en") == std::string::npos ? digits + ".0" : digits;
  }
  std::vector<std::string> parts;
  for (const Value& item : items())
    parts.push_back(item.quoted() + (isList() ? "" : ": " + dictionary().values.at(item.text()).quoted()));
  return fmt::format("{}{}{}", isList() ? '[' : '{', fmt::join(parts, ", "), isList() ? ']' : '}');
}

bool Value::equals(const Value& other) const {
  if (isNumber() && other.isNumber()) return number() == other.number();
  if (data_.index() != other.data_.index()) return false;
  if (isText()) return text() == other.text();
  if (isList()) return std::ranges::equal(list(), other.list(), &Value::equals);
  if (isNone()) return true;
  return std::ranges::equal(dictionary().values, other.dictionary().values, [](const auto& a, const auto& b) {
    return a.first == b.first && a.second.equals(b.second);
  });
}

}  // namespace loopwright::xacro
