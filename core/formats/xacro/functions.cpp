#include "core/formats/xacro/functions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/formats/words.h"

namespace loopwright::xacro {
namespace {

using List = Value::List;
using std::numbers::pi;

struct Function {
  size_t fewest = 1;
  size_t most = 1;
  Value (*call)(const List&) = nullptr;
};

constexpr size_t kAny = SIZE_MAX;

bool less(const Value& a, const Value& b) {
  if (a.isNumber() && std::isnan(a.number())) throw Fault("nan cannot be put in order");
  return applyOperator("<", a, b).truth();
}

List candidates(const List& arguments) {
  List values = arguments.size() == 1 ? arguments[0].items() : arguments;
  if (values.empty()) throw Fault("an empty list has no least or greatest item");
  return values;
}

double realFrom(const Value& value) {
  if (!value.isText()) return value.number();
  if (value.text() == "inf" || value.text() == "-inf") return value.text() == "inf" ? HUGE_VAL : -HUGE_VAL;
  const std::optional<double> number = parseNumber(value.text());
  if (!number) throw Fault(notANumber(value.text()));
  return *number;
}

Value rounded(const List& a) {
  if (a.size() == 1) return wholeFrom(std::nearbyint(a[0].number()));
  if (a[1].whole() >= 0)
    return realFrom(fmt::format("{:.{}f}", a[0].number(), std::min<std::int64_t>(a[1].whole(), 30)));
  const double unit = std::pow(10.0, -a[1].number());
  return std::nearbyint(a[0].number() / unit) * unit;
}

Value range(const List& a) {
  const double first = a.size() > 1 ? a[0].number() : 0, end = a[a.size() > 1 ? 1 : 0].number();
  const double step = a.size() > 2 ? static_cast<double>(a[2].whole()) : 1, count = std::ceil((end - first) / step);
  if (step == 0) throw Fault("a range's step must not be 0");
  checkWeight(count * static_cast<double>(Value().weight()));
  List values;
  for (int i = 0; i < count; ++i) values.push_back(wholeFrom(first + i * step));
  return values;
}

Value zip(const List& sequences) {
  std::vector<List> columns;
  for (const Value& sequence : sequences) columns.push_back(sequence.items());
  List rows;
  while (std::ranges::all_of(columns, [&](const List& column) { return rows.size() < column.size(); })) {
    List row;
    for (const List& column : columns) row.push_back(column[rows.size()]);
    rows.emplace_back(row);
  }
  return rows;
}

Value dictionaryFrom(const List& a) {
  if (!a.empty() && a[0].isDictionary()) return a[0];
  Value::Dictionary dictionary;
  for (const Value& pair : a.empty() ? a : a[0].list())
    dictionary.set(itemOf(pair, std::int64_t{0}).printed(), itemOf(pair, std::int64_t{1}));
  return dictionary;
}

Value sum(const List& a) {
  Value total = a.size() > 1 ? a[1] : std::int64_t{0};
  if (!total.isNumber()) throw Fault("sum() adds only numbers");
  for (const Value& item : a[0].list()) total = applyOperator("+", total, item);
  return total;
}

Value sorted(const List& a) {
  List items = a[0].items();
  std::ranges::stable_sort(items, less);
  return items;
}

Value areClose(const List& a) {
  const double x = a[0].number(), y = a[1].number();
  return x == y || (std::isfinite(x - y) && std::abs(x - y) <= 1e-9 * std::max(std::abs(x), std::abs(y)));
}

Value reversed(const List& a) { return sliceOf(a[0].items(), {}, {}, std::int64_t{-1}); }
Value length(const List& a) { return static_cast<std::int64_t>(a[0].items().size()); }
Value listFrom(const List& a) { return a.empty() ? a : a[0].items(); }

const std::map<std::string_view, Function>& functions() {
  static const std::map<std::string_view, Function> kTable{
      {"abs", {1, 1, [](const List& a) { return a[0].number() < 0 ? applyOperator("-", false, a[0]) : a[0]; }}},
      {"all", {1, 1, [](const List& a) -> Value { return std::ranges::all_of(a[0].list(), &Value::truth); }}},
      {"any", {1, 1, [](const List& a) -> Value { return std::ranges::any_of(a[0].list(), &Value::truth); }}},
      {"atan2", {2, 2, [](const List& a) -> Value { return std::atan2(a[0].number(), a[1].number()); }}},
      {"bool", {1, 1, [](const List& a) -> Value { return a[0].truth(); }}},
      {"ceil", {1, 1, [](const List& a) { return wholeFrom(std::ceil(a[0].number())); }}},
      {"copysign", {2, 2, [](const List& a) -> Value { return std::copysign(a[0].number(), a[1].number()); }}},
      {"dict", {0, 1, dictionaryFrom}},
      {"dotify", {1, 1, [](const List& a) { return a[0]; }}},
      {"enumerate",
       {1, 1,
        [](const List& a) {
          return zip({range(List(1, length(a))), a[0]});
        }}},
      {"float", {1, 1, [](const List& a) -> Value { return realFrom(a[0]); }}},
      {"floor", {1, 1, [](const List& a) { return wholeFrom(std::floor(a[0].number())); }}},
      {"fmod", {2, 2, [](const List& a) -> Value { return std::fmod(a[0].number(), a[1].number()); }}},
      {"hypot", {2, 2, [](const List& a) -> Value { return std::hypot(a[0].number(), a[1].number()); }}},
      {"int", {1, 1, [](const List& a) { return wholeFrom(realFrom(a[0])); }}},
      {"isclose", {2, 2, areClose}},
      {"isinf", {1, 1, [](const List& a) -> Value { return std::isinf(a[0].number()); }}},
      {"isnan", {1, 1, [](const List& a) -> Value { return std::isnan(a[0].number()); }}},
      {"len", {1, 1, length}},
      {"list", {0, 1, listFrom}},
      {"max", {1, kAny, [](const List& a) { return std::ranges::max(candidates(a), less); }}},
      {"min", {1, kAny, [](const List& a) { return std::ranges::min(candidates(a), less); }}},
      {"pow", {2, 2, [](const List& a) -> Value { return std::pow(a[0].number(), a[1].number()); }}},
      {"range", {1, 3, range}},
      {"reversed", {1, 1, reversed}},
      {"round", {1, 2, rounded}},
      {"sorted", {1, 1, sorted}},
      {"str", {1, 1, [](const List& a) -> Value { return a[0].printed(); }}},
      {"sum", {1, 2, sum}},
      {"trunc", {1, 1, [](const List& a) { return wholeFrom(a[0].number()); }}},
      {"tuple", {0, 1, listFrom}},
      {"zip", {1, kAny, zip}}};
  return kTable;
}

const std::map<std::string_view, double (*)(double)>& realFunctions() {
  static const std::map<std::string_view, double (*)(double)> kTable{
      {"sin", ::sin},
      {"cos", ::cos},
      {"tan", ::tan},
      {"asin", ::asin},
      {"acos", ::acos},
      {"atan", ::atan},
      {"sinh", ::sinh},
      {"cosh", ::cosh},
      {"tanh", ::tanh},
      {"asinh", ::asinh},
      {"acosh", ::acosh},
      {"atanh", ::atanh},
      {"sqrt", ::sqrt},
      {"exp", ::exp},
      {"log", ::log},
      {"log2", ::log2},
      {"log10", ::log10},
      {"fabs", ::fabs},
      {"radians", [](double degrees) { return degrees * (pi / 180); }},
      {"degrees", [](double radians) { return radians * (180 / pi); }}};
  return kTable;
}

}  // namespace

void checkCount(std::string_view function, const List& arguments, size_t fewest, size_t most) {
  if (arguments.size() < fewest || arguments.size() > most)
    throw Fault(fmt::format("{}() does not take {} arguments", function, arguments.size()));
}

std::optional<Value> constantNamed(std::string_view name) {
  if (name == "pi") return pi;
  if (name == "tau") return 2 * pi;
  if (name == "e") return std::numbers::e;
  if (name == "inf") return HUGE_VAL;
  if (name == "True" || name == "False") return name == "True";
  if (name == "None") return Value();
  return std::nullopt;
}

std::optional<Value> callFunction(std::string_view name, const List& arguments) {
  if (const auto real = realFunctions().find(name); real != realFunctions().end()) {
    checkCount(name, arguments, 1, name == "log" ? 2 : 1);
    const double result =
        real->second(arguments[0].number()) / (arguments.size() > 1 ? std::log(arguments[1].number()) : 1);
    if (!std::isfinite(result)) throw Fault(fmt::format("{}({}) has no finite value", name, arguments[0].number()));
    return result;
  }
  const auto function = functions().find(name);
  if (function == functions().end()) return std::nullopt;
  checkCount(name, arguments, function->second.fewest, function->second.most);
  return function->second.call(arguments);
}

}  // namespace loopwright::xacro
