#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/error.h"
#include "core/formats/words.h"
#include "core/formats/xacro/functions.h"

namespace loopwright::xacro {
namespace {

double arithmetic(std::string_view symbol, double a, double b) {
  if (symbol == "+") return a + b;
  if (symbol == "-") return a - b;
  if (symbol == "*") return a * b;
  if (symbol == "**") return std::pow(a, b);
  if (b == 0) throw Fault("division by zero");
  if (symbol == "/") return a / b;
  // Python's remainder has the sign of the divisor.
  double rest = std::fmod(a, b);
  if (rest != 0 && (rest < 0) != (b < 0)) rest += b;
  return symbol == "%" ? rest : std::round((a - rest) / b);
}

Value repeated(const Value& sequence, std::int64_t times) {
  checkWeight(static_cast<double>(sequence.weight()) * static_cast<double>(times));
  std::string text;
  Value::List list;
  for (std::int64_t i = 0; i < times; ++i) {
    if (sequence.isText())
      text += sequence.text();
    else
      list.insert(list.end(), sequence.list().begin(), sequence.list().end());
  }
  return sequence.isText() ? Value(text) : Value(list);
}

/// `"%s_%d" % (a, b)`.
Value percentFormatted(std::string_view pattern, const Value::List& values) {
  std::string text;
  size_t used = 0;
  for (size_t at = 0; (at = pattern.find('%')) != std::string_view::npos;) {
    const size_t end = pattern.find_first_not_of("0123456789.+", at + 1);
    if (end == std::string_view::npos) throw Fault("a % format is incomplete");
    if (std::string_view("-# (*").find(pattern[end]) != std::string_view::npos)
      throw Fault(fmt::format("{} is not supported in a % format", inQuotes(pattern.substr(end, 1))));
    text += pattern.substr(0, at);
    if (pattern[end] != '%' && used == values.size()) throw Fault("a % format has too few values");
    text += pattern[end] == '%' ? "%" : formatted(values[used++], pattern.substr(at + 1, end - at));
    pattern.remove_prefix(end + 1);
  }
  return text.append(pattern);
}

bool contains(const Value& container, const Value& item) {
  if (container.isDictionary()) return container.dictionary().values.contains(item.printed());
  if (container.isText()) return findText(container.text(), item.text()) != std::string_view::npos;
  return std::ranges::any_of(container.list(), [&](const Value& other) { return other.equals(item); });
}

}  // namespace

Value applyOperator(std::string_view symbol, const Value& left, const Value& right) {
  if (symbol == "==" || symbol == "is") return left.equals(right);
  if (symbol == "!=" || symbol == "is not") return !left.equals(right);
  if (symbol == "in" || symbol == "not in") return contains(right, left) == (symbol == "in");
  if (symbol.front() == '<' || symbol.front() == '>') {
    const std::partial_ordering order = left.isText() ? left.text() <=> right.text() : left.number() <=> right.number();
    return (symbol.front() == '<' ? order < 0 : order > 0) || (symbol.back() == '=' && order == 0);
  }
  if (symbol == "|" || symbol == "&") {
    const std::int64_t bits = symbol == "|" ? left.whole() | right.whole() : left.whole() & right.whole();
    return left.isFlag() && right.isFlag() ? Value(bits != 0) : Value(bits);
  }
  if (symbol == "+" && left.isText()) return left.text() + right.text();
  if (symbol == "+" && left.isList()) {
    Value::List joined = left.list();
    joined.insert(joined.end(), right.list().begin(), right.list().end());
    return joined;
  }
  if (symbol == "*" && (left.isText() || left.isList())) return repeated(left, right.whole());
  if (symbol == "*" && (right.isText() || right.isList())) return repeated(right, left.whole());
  if (symbol == "%" && left.isText())
    return percentFormatted(left.text(), right.isList() ? right.list() : Value::List(1, right));
  const double result = arithmetic(symbol, left.number(), right.number());
  const bool whole = left.isWhole() && right.isWhole() && symbol != "/" && (symbol != "**" || right.whole() >= 0);
  return whole && std::abs(result) < 0x1p53 ? wholeFrom(result) : result;
}

size_t positionIn(size_t size, const Value& index) {
  const std::int64_t position = index.whole() + (index.whole() < 0 ? static_cast<std::int64_t>(size) : 0);
  if (position < 0 || position >= static_cast<std::int64_t>(size))
    throw Fault(fmt::format("the index {} is outside the {} items", index.whole(), size));
  return position;
}

Value itemOf(const Value& container, const Value& key) {
  if (container.isText()) return container.text().substr(positionIn(container.text().size(), key), 1);
  if (!container.isDictionary()) return container.list()[positionIn(container.list().size(), key)];
  const auto& values = container.dictionary().values;
  if (const auto found = values.find(key.printed()); found != values.end()) return found->second;
  std::vector<std::string> known;
  for (const auto& entry : values) known.push_back(entry.first);
  throw Fault(fmt::format("the dictionary has no key {}{}", inQuotes(key.printed()), suggestion(key.printed(), known)));
}

Value sliceOf(const Value& sequence, const Value& from, const Value& to, const Value& step) {
  const Value::List items = sequence.items();
  const std::int64_t size = std::ssize(items),
                     stride = step.isNone() ? 1 : std::clamp(step.whole(), -size - 1, size + 1);
  if (stride == 0) throw Fault("a slice's step must not be 0");
  const std::int64_t lowest = stride > 0 ? 0 : -1, highest = lowest + size;
  const auto bound = [&](const Value& given, std::int64_t absent) {
    return given.isNone() ? absent : std::clamp(given.whole() + (given.whole() < 0 ? size : 0), lowest, highest);
  };
  const std::int64_t end = bound(to, stride > 0 ? highest : lowest);
  Value::List taken;
  for (auto i = bound(from, stride > 0 ? lowest : highest); stride > 0 ? i < end : i > end; i += stride)
    taken.push_back(items[i]);
  return sequence.isText() ? callMethod(std::string(), "join", Value::List(1, taken)) : taken;
}

}  // namespace loopwright::xacro
