#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace loopwright::xacro {

/// A fault that does not know its line yet: the element that is being expanded adds it.
class Fault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What an expression gives, after Python: None, a boolean, an integer, a real, text, a list or a dictionary.
/// Cheap to copy. Making one that is too large or too deep, or reading one as the wrong kind, throws Fault.
class Value {
 public:
  using List = std::vector<Value>;
  /// Its keys are text, and keep their order.
  struct Dictionary {
    List keys;
    std::map<std::string, Value, std::less<>> values;

    void set(const std::string& key, Value value);
  };

  Value() = default;
  Value(bool flag) : data_(flag) {}
  Value(std::int64_t integer) : data_(integer) {}
  Value(double real) : data_(real) {}
  Value(std::string text);
  Value(List list);
  Value(Dictionary dictionary);
  Value(const char*) = delete;

  /// As xacro reads an attribute: a number or a boolean if it looks like one, and without single quotes round it.
  static Value literal(const Value& value);

  bool isNone() const { return data_.index() == 0; }
  bool isFlag() const { return std::holds_alternative<bool>(data_); }
  bool isWhole() const { return isFlag() || std::holds_alternative<std::int64_t>(data_); }
  bool isNumber() const { return isWhole() || std::holds_alternative<double>(data_); }
  bool isText() const { return std::holds_alternative<std::shared_ptr<const std::string>>(data_); }
  bool isList() const { return std::holds_alternative<std::shared_ptr<List>>(data_); }
  bool isDictionary() const { return std::holds_alternative<std::shared_ptr<const Dictionary>>(data_); }

  std::int64_t whole() const;
  double number() const;
  const std::string& text() const;
  const List& list() const;
  const Dictionary& dictionary() const;

  /// What a loop over it visits: a list's items, a dictionary's keys or the letters of text.
  List items() const;
  /// Removes an item from the list, for every copy of it: the way that xacro files write loops.
  Value pop(std::size_t index) const;

  bool truth() const;
  /// As Python's `str`.
  std::string printed() const;
  bool equals(const Value& other) const;
  /// About how many bytes it takes, with every shared part counted in full.
  std::size_t weight() const { return weight_; }

 private:
  void include(const Value& part);
  std::string quoted() const;
  [[noreturn]] void expected(std::string_view kind) const;

  std::variant<std::monostate, bool, std::int64_t, double, std::shared_ptr<const std::string>, std::shared_ptr<List>,
               std::shared_ptr<const Dictionary>>
      data_;
  std::size_t weight_ = 16;
  std::size_t depth_ = 0;
};

/// Throws Fault when a value of this many bytes would pass the limit.
void checkWeight(double bytes);

/// Arithmetic, comparison and `in`.
Value applyOperator(std::string_view symbol, const Value& left, const Value& right);
/// `container[key]`.
Value itemOf(const Value& container, const Value& key);
/// `sequence[from:to:step]`; None stands for what is left out.
Value sliceOf(const Value& sequence, const Value& from, const Value& to, const Value& step);
/// A position counted from the start or, if negative, from the end.
std::size_t positionIn(std::size_t size, const Value& index);
/// Cuts off the fraction.
Value wholeFrom(double real);

}  // namespace loopwright::xacro
