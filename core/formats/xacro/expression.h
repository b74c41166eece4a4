#pragma once

#include <optional>

#include "core/formats/xacro/value.h"

namespace loopwright::xacro {

/// A parsed expression in the subset of Python that robot descriptions use.
struct Expression {
  enum class Kind {
    Constant,       ///< `value`
    Name,           ///< `text`
    Attribute,      ///< parts[0].text
    Call,           ///< parts[0](parts[1]...)
    Keyword,        ///< text=parts[0], among the arguments of a call
    Item,           ///< parts[0][parts[1]]
    Slice,          ///< parts[0][parts[1]:parts[2]:parts[3]]
    Not,            ///< not parts[0]
    Operator,       ///< parts[0] text parts[1]
    Comparison,     ///< parts[0], then a Keyword for each symbol with its operand
    Conditional,    ///< parts[0] if parts[1] else parts[2]
    List,           ///< Tuples too.
    Dictionary,     ///< Keys and values in turn.
    Comprehension,  ///< [parts[0] for parts[1] in parts[2] if parts[3]]
  };

  Kind kind = Kind::Constant;
  std::string text;
  std::vector<Expression> parts;
  Value value;
};

/// Throws Fault for what is malformed or outside the subset.
Expression parseExpression(std::string_view text);

/// Bounds the time, the memory and the stack that one file's expansion takes.
class Budget {
 public:
  /// One level of recursion, for as long as it lives.
  class Level {
   public:
    explicit Level(Budget& budget);
    ~Level() { --budget_.depth_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    Budget& budget_;
  };

  /// One step, and more for the bytes that it handles.
  void spend(std::size_t bytes = 0);

 private:
  std::size_t steps_ = 0;
  std::size_t depth_ = 0;
};

/// What an expression can see of the file round it.
class Surroundings {
 public:
  virtual ~Surroundings() = default;
  /// `name` may go through namespaces: "arm.length".
  virtual std::optional<Value> property(const std::string& name) = 0;
  /// The functions that need the file, such as `load_yaml`.
  virtual std::optional<Value> call(std::string_view function, const Value::List& arguments) = 0;
  virtual std::vector<std::string> propertyNames() const = 0;
};

Value evaluate(std::string_view expression, Surroundings& surroundings, Budget& budget);

}  // namespace loopwright::xacro
