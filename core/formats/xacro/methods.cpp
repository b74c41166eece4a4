#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "core/formats/words.h"
#include "core/formats/xacro/functions.h"

namespace loopwright::xacro {
namespace {

using List = Value::List;
constexpr size_t kNowhere = std::string_view::npos;

List splitText(std::string_view text, const List& a) {
  List pieces;
  if (a.empty() || a[0].isNone()) {
    for (const std::string_view word : words(text)) pieces.emplace_back(std::string(word));
    return pieces;
  }
  const std::string& separator = a[0].text();
  if (separator.empty()) throw Fault("a separator must not be empty");
  const size_t most = a.size() > 1 ? a[1].whole() : -1;
  for (size_t at = 0; pieces.size() < most && (at = findText(text, separator)) != kNowhere;) {
    pieces.emplace_back(std::string(text.substr(0, at)));
    text.remove_prefix(at + separator.size());
  }
  pieces.emplace_back(std::string(text));
  return pieces;
}

std::string joined(const List& pieces, const std::string& separator) {
  checkWeight(static_cast<double>(pieces.size()) * static_cast<double>(separator.size()));
  std::string text;
  for (const Value& piece : pieces) text += (&piece == pieces.data() ? "" : separator) + piece.text();
  return text;
}

/// `"{}_{1:02d}".format(a, b)`.
std::string braceFormatted(std::string_view pattern, const List& values) {
  std::string text;
  std::int64_t next = 0;
  for (size_t open = 0; (open = pattern.find('{')) != kNowhere;) {
    const size_t close = pattern.find('}', open);
    if (close == kNowhere) throw Fault("a format's brace is not closed");
    const std::vector<std::string_view> field = split(pattern.substr(open + 1, close - open - 1), ':');
    const Value index = field[0].empty() ? next++ : Value::literal(std::string(field[0]));
    text.append(pattern.substr(0, open)) +=
        formatted(values[positionIn(values.size(), index)], field.size() > 1 ? field[1] : "");
    checkWeight(static_cast<double>(text.size()));
    pattern.remove_prefix(close + 1);
  }
  return text.append(pattern);
}

std::string stripped(std::string text, std::string_view name, const List& a) {
  constexpr size_t kMostLetters = 256;
  const std::string letters = a.empty() ? " \t\n" : a[0].text().substr(0, kMostLetters);
  if (name != "lstrip") text.erase(text.find_last_not_of(letters) + 1);
  if (name != "rstrip") text.erase(0, text.find_first_not_of(letters));
  return text;
}

std::string upperCase(std::string text) {
  for (char& letter : text)
    if (letter >= 'a' && letter <= 'z') letter -= 'a' - 'A';
  return text;
}

std::optional<Value> textMethod(const std::string& text, std::string_view name, const List& a) {
  const auto is = [&](std::string_view method, size_t fewest, size_t most) {
    if (name == method) checkCount(name, a, fewest, most);
    return name == method;
  };
  if (is("split", 0, 2)) return splitText(text, a);
  if (is("join", 1, 1)) return joined(a[0].items(), text);
  if (is("replace", 2, 2)) return joined(splitText(text, List(1, a[0])), a[1].text());
  if (is("startswith", 1, 1) || is("endswith", 1, 1))
    return std::ranges::any_of(a[0].isList() ? a[0].list() : a, [&](const Value& part) {
      return name == "startswith" ? text.starts_with(part.text()) : text.ends_with(part.text());
    });
  if (is("count", 1, 1)) return std::ssize(splitText(text, a)) - 1;
  if (is("isdigit", 0, 0)) return !text.empty() && text.find_first_not_of("0123456789") == kNowhere;
  if (is("zfill", 1, 1)) {
    checkWeight(a[0].number());
    const size_t zeros = std::max(a[0].whole(), std::ssize(text)) - text.size();
    return std::string(text).insert(text.starts_with('-') || text.starts_with('+'), zeros, '0');
  }
  if (is("find", 1, 1)) return static_cast<std::int64_t>(findText(text, a[0].text()));
  if (is("strip", 0, 1) || is("lstrip", 0, 1) || is("rstrip", 0, 1)) return stripped(text, name, a);
  if (is("lower", 0, 0)) return lowerCase(text);
  if (is("upper", 0, 0)) return upperCase(text);
  if (is("capitalize", 0, 0)) return lowerCase(text).replace(0, 1, upperCase(text.substr(0, 1)));
  if (name == "format") return braceFormatted(text, a);
  return std::nullopt;
}

std::optional<Value> listMethod(const Value& object, std::string_view name, const List& a) {
  const List& list = object.list();
  if (name == "pop") return object.pop(positionIn(list.size(), a.empty() ? std::int64_t{-1} : a[0]));
  if (name != "index" && name != "count") return std::nullopt;
  checkCount(name, a, 1, 1);
  const auto matches = [&](const Value& item) { return item.equals(a[0]); };
  if (name == "count") return std::int64_t{std::ranges::count_if(list, matches)};
  if (std::ranges::none_of(list, matches)) throw Fault(fmt::format("{} is not in the list", inQuotes(a[0].printed())));
  return std::int64_t{std::ranges::find_if(list, matches) - list.begin()};
}

std::optional<Value> dictionaryMethod(const Value::Dictionary& dictionary, std::string_view name, const List& a) {
  if (name == "get") {
    checkCount(name, a, 1, 2);
    const auto found = dictionary.values.find(a[0].printed());
    return found != dictionary.values.end() ? found->second : a.size() > 1 ? a[1] : Value();
  }
  if (name == "keys") return dictionary.keys;
  if (name != "values" && name != "items") return std::nullopt;
  List list;
  for (const Value& key : dictionary.keys) {
    const Value& value = dictionary.values.at(key.text());
    list.push_back(name == "items" ? List{key, value} : value);
  }
  return list;
}

}  // namespace

size_t findText(std::string_view text, std::string_view part) {
  const void* found = memmem(text.data(), text.size(), part.data(), part.size());
  return found ? static_cast<const char*>(found) - text.data() : kNowhere;
}

std::string formatted(const Value& value, std::string_view specification) {
  if (specification.empty() || specification == "s") return value.printed();
  std::string pattern = fmt::format("{{:{}}}", specification);
  std::ranges::replace(pattern, 'i', 'd');
  const auto tooWide = [](std::string_view digits) { return digits.size() > 3; };
  try {
    if (std::ranges::any_of(split(specification, '.'), tooWide)) throw fmt::format_error("too wide");
    if (pattern.ends_with("d}")) return fmt::format(fmt::runtime(pattern), wholeFrom(value.number()).whole());
    return fmt::format(fmt::runtime(pattern), value.number());
  } catch (const fmt::format_error&) {
    throw Fault(fmt::format("the format {} is not supported", inQuotes(specification)));
  }
}

Value callMethod(const Value& object, std::string_view name, const List& arguments) {
  std::optional<Value> result;
  if (object.isText()) result = textMethod(object.text(), name, arguments);
  if (object.isList()) result = listMethod(object, name, arguments);
  if (object.isDictionary()) result = dictionaryMethod(object.dictionary(), name, arguments);
  if (!result)
    throw Fault(fmt::format("the method {} is not supported on {}", inQuotes(name), inQuotes(object.printed())));
  return *result;
}

}  // namespace loopwright::xacro
