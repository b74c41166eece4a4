#include <fmt/format.h>

#include "core/base/error.h"
#include "core/formats/limits.h"
#include "core/formats/words.h"
#include "core/formats/xacro/expression.h"
#include "core/formats/xacro/functions.h"

namespace loopwright::xacro {
namespace {

using Kind = Expression::Kind;

/// "a.b.c" for a chain of names; otherwise empty.
std::string dottedName(const Expression& expression) {
  if (expression.kind == Kind::Name) return expression.text;
  const std::string owner = expression.kind == Kind::Attribute ? dottedName(expression.parts[0]) : "";
  return owner.empty() ? owner : owner + "." + expression.text;
}

std::string_view withoutModule(std::string_view name) {
  for (const std::string_view module : {"math.", "xacro.", "python."})
    if (name.starts_with(module)) return name.substr(module.size());
  return name;
}

/// `type` is the name of one of Python's types, or a tuple of them.
bool isInstance(const Value& value, const Expression& type) {
  if (type.kind == Kind::List)
    return std::ranges::any_of(type.parts, [&](const Expression& part) { return isInstance(value, part); });
  const std::string written = dottedName(type);
  const std::string_view name = withoutModule(written);
  if (name == "str") return value.isText();
  if (name == "bool") return value.isFlag();
  if (name == "int") return value.isWhole();
  if (name == "float") return value.isNumber() && !value.isWhole();
  if (name == "list" || name == "tuple") return value.isList();
  if (name == "dict") return value.isDictionary();
  throw Fault(fmt::format("the type {} is not supported", inQuotes(name)));
}

class Evaluator {
 public:
  Evaluator(Surroundings& surroundings, Budget& budget) : surroundings_(surroundings), budget_(budget) {}

  Value valueOf(const Expression& expression) {
    const Budget::Level level(budget_);
    const std::vector<Expression>& parts = expression.parts;
    switch (expression.kind) {
      case Kind::Constant:
        return expression.value;
      case Kind::Name:
      case Kind::Attribute:
        return named(expression);
      case Kind::Call:
        return paid(call(expression));
      case Kind::Keyword:
        throw Fault(fmt::format("the named argument {} is not supported here", inQuotes(expression.text)));
      case Kind::Item:
        return itemOf(valueOf(parts[0]), paid(valueOf(parts[1])));
      case Kind::Slice:
        return sliceOf(paid(valueOf(parts[0])), valueOf(parts[1]), valueOf(parts[2]), valueOf(parts[3]));
      case Kind::Not:
        return !valueOf(parts[0]).truth();
      case Kind::Operator:
        return operate(expression);
      case Kind::Comparison:
        return compare(parts);
      case Kind::Conditional:
        return valueOf(parts[valueOf(parts[1]).truth() ? 0 : 2]);
      case Kind::List:
        return valuesOf(parts, 0);
      case Kind::Dictionary:
        return dictionary(parts);
      case Kind::Comprehension:
        return loop(parts);
    }
    return {};
  }

 private:
  /// For a value that is made or gone through, as opposed to passed along.
  Value paid(Value value) {
    budget_.spend(value.weight());
    return value;
  }

  Value::List valuesOf(const std::vector<Expression>& parts, size_t first) {
    Value::List values;
    for (size_t i = first; i < parts.size(); ++i) values.push_back(paid(valueOf(parts[i])));
    return values;
  }

  Value named(const Expression& expression) {
    const std::string name = dottedName(expression);
    budget_.spend(name.size());
    if (const auto local = locals_.find(name); local != locals_.end()) return local->second;
    if (const auto property = name.empty() ? std::nullopt : surroundings_.property(name)) return *property;
    if (const auto constant = constantNamed(withoutModule(name))) return *constant;
    if (expression.kind == Kind::Name)
      throw Fault(fmt::format("{} is not defined{}", inQuotes(name), suggestion(name, surroundings_.propertyNames())));
    const Value owner = valueOf(expression.parts[0]);
    if (!owner.isDictionary()) throw Fault(fmt::format("the attribute {} is not supported", inQuotes(expression.text)));
    return itemOf(owner, expression.text);
  }

  Value operate(const Expression& expression) {
    const Value left = valueOf(expression.parts[0]);
    if (expression.text == "and" || expression.text == "or")
      return left.truth() == (expression.text == "or") ? left : valueOf(expression.parts[1]);
    return paid(applyOperator(expression.text, paid(left), paid(valueOf(expression.parts[1]))));
  }

  bool compare(const std::vector<Expression>& parts) {
    Value left = paid(valueOf(parts[0]));
    for (size_t i = 1; i < parts.size(); ++i) {
      Value right = paid(valueOf(parts[i].parts[0]));
      if (!applyOperator(parts[i].text, left, right).truth()) return false;
      left = std::move(right);
    }
    return true;
  }

  Value dictionary(const std::vector<Expression>& parts) {
    const Value::List values = valuesOf(parts, 0);
    Value::Dictionary made;
    for (size_t i = 0; i < values.size(); i += 2) made.set(values[i].printed(), values[i + 1]);
    return made;
  }

  Value loop(const std::vector<Expression>& parts) {
    const std::vector<Expression>& names = parts[1].parts;
    budget_.spend(locals_.size() * sizeof(Value));
    const std::map<std::string, Value> outer = locals_;
    Value::List values;
    for (const Value& item : paid(valueOf(parts[2])).items()) {
      for (std::int64_t i = 0; i < std::ssize(names); ++i)
        locals_[names[i].text] = paid(names.size() > 1 ? itemOf(item, i) : item);
      if (valueOf(parts[3]).truth()) values.push_back(valueOf(parts[0]));
    }
    locals_ = outer;
    return values;
  }

  Value callNamed(std::string_view name, const Value::List& arguments) {
    if (auto result = callFunction(name, arguments)) return *result;
    if (auto result = surroundings_.call(name, arguments)) return *result;
    throw Fault(fmt::format("the function {} is not supported", inQuotes(name)));
  }

  Value call(const Expression& expression) {
    const std::vector<Expression>& parts = expression.parts;
    const std::string written = dottedName(parts[0]);
    const std::string_view name = withoutModule(written);
    if (parts[0].kind == Kind::Attribute && name.size() == written.size()) {
      const Value object = valueOf(parts[0].parts[0]);
      return callMethod(parts[0].text == "get" ? object : paid(object), parts[0].text, valuesOf(parts, 1));
    }
    if (name == "dict" && parts.size() > 1 && parts[1].kind == Kind::Keyword) {
      Value::Dictionary made;
      for (size_t i = 1; i < parts.size(); ++i) {
        if (parts[i].kind != Kind::Keyword) throw Fault("dict() takes named arguments, or one list of pairs");
        made.set(parts[i].text, valueOf(parts[i].parts[0]));
      }
      return made;
    }
    if (name == "isinstance" && parts.size() == 3) return isInstance(valueOf(parts[1]), parts[2]);
    if (name != "map" || parts.size() != 3) return callNamed(name, valuesOf(parts, 1));
    const std::string function(withoutModule(dottedName(parts[1])));
    Value::List mapped = paid(valueOf(parts[2])).items();
    for (Value& item : mapped) item = paid(callNamed(function, Value::List(1, item)));
    return mapped;
  }

  Surroundings& surroundings_;
  Budget& budget_;
  std::map<std::string, Value> locals_;  ///< The variables of comprehensions.
};

}  // namespace

Budget::Level::Level(Budget& budget) : budget_(budget) {
  budget.spend();
  if (budget.depth_ == kMostMacroDepth)
    throw Fault(fmt::format("macros, includes and properties nest past the limit of {} levels", kMostMacroDepth));
  ++budget.depth_;
}

void Budget::spend(size_t bytes) {
  constexpr size_t kBytesPerStep = 16;
  steps_ += 1 + bytes / kBytesPerStep;
  if (steps_ > kMostMacroSteps) throw Fault(fmt::format("the expansion passes the limit of {} steps", kMostMacroSteps));
}

Value evaluate(std::string_view expression, Surroundings& surroundings, Budget& budget) {
  try {
    budget.spend(expression.size() * 8);  // Parsing makes a node of every few letters.
    return Evaluator(surroundings, budget).valueOf(parseExpression(expression));
  } catch (const Fault& fault) {
    throw Fault(fmt::format("in {}, {}", inQuotes(expression), fault.what()));
  }
}

}  // namespace loopwright::xacro
