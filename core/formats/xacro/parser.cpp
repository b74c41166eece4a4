#include <fmt/format.h>

#include <algorithm>

#include "core/formats/limits.h"
#include "core/formats/words.h"
#include "core/formats/xacro/expression.h"

namespace loopwright::xacro {
namespace {

using Kind = Expression::Kind;

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isNameLetter(char c) {
  return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c & 0x80);
}

template <class... Parts>
Expression make(Kind kind, std::string_view text, Parts... parts) {
  Expression expression{kind, std::string(text)};
  (expression.parts.push_back(std::move(parts)), ...);
  return expression;
}

/// Recursive descent, one function for each of Python's levels of precedence.
class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(trimmed(text)) {}

  Expression whole() {
    Expression expression = conditional();
    if (!rest_.empty()) unexpected();
    return expression;
  }

 private:
  [[noreturn]] void unexpected() const {
    throw Fault(rest_.empty() ? "the expression is incomplete" : fmt::format("cannot understand {}", inQuotes(rest_)));
  }

  std::string_view take(size_t size) {
    constexpr int kMostTokens = 2000;  // Bounds the depth of the tree that a long sum makes.
    if (++tokens_ > kMostTokens) throw Fault(fmt::format("the expression passes the limit of {} symbols", kMostTokens));
    const std::string_view token = rest_.substr(0, size);
    rest_ = trimmed(rest_.substr(size));
    return token;
  }

  bool accept(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    if (isNameLetter(token.back()) && rest_.size() > token.size() && isNameLetter(rest_[token.size()])) return false;
    take(token.size());
    return true;
  }

  std::string_view acceptAny(std::initializer_list<std::string_view> tokens) {
    for (const std::string_view token : tokens)
      if (accept(token)) return token;
    return {};
  }

  void expect(std::string_view token) {
    if (!accept(token)) unexpected();
  }

  size_t nameSize() const { return std::ranges::find_if_not(rest_, isNameLetter) - rest_.begin(); }

  std::string_view name() {
    if (nameSize() == 0) unexpected();
    return take(nameSize());
  }

  Expression nested(Expression (Parser::*level)()) {
    if (++depth_ > kMostNesting)
      throw Fault(fmt::format("the expression nests past the limit of {} levels", kMostNesting));
    Expression expression = (this->*level)();
    --depth_;
    return expression;
  }

  Expression chain(std::initializer_list<std::string_view> symbols, Expression (Parser::*operand)()) {
    Expression left = (this->*operand)();
    for (std::string_view symbol; !(symbol = acceptAny(symbols)).empty();)
      left = make(Kind::Operator, symbol, std::move(left), (this->*operand)());
    return left;
  }

  Expression conditional() {
    Expression value = nested(&Parser::either);
    if (!accept("if")) return value;
    Expression condition = either();
    expect("else");
    return make(Kind::Conditional, "", std::move(value), std::move(condition), nested(&Parser::conditional));
  }

  Expression either() { return chain({"or"}, &Parser::both); }
  Expression both() { return chain({"and"}, &Parser::negation); }
  Expression negation() { return accept("not") ? make(Kind::Not, "", nested(&Parser::negation)) : comparison(); }

  /// One node holds a whole chain like `a < b <= c`: its operands in turn with their symbols.
  Expression comparison() {
    Expression node = make(Kind::Comparison, "", eitherBits());
    for (std::string symbol; !(symbol = acceptAny({"==", "!=", "<=", ">=", "<", ">", "not", "in", "is"})).empty();) {
      if (symbol == "not") {
        expect("in");
        symbol = "not in";
      }
      if (symbol == "is" && accept("not")) symbol = "is not";
      node.parts.push_back(make(Kind::Keyword, symbol, eitherBits()));
    }
    if (node.parts.size() > 1) return node;
    return std::move(node.parts.front());
  }

  Expression eitherBits() { return chain({"|"}, &Parser::bothBits); }
  Expression bothBits() { return chain({"&"}, &Parser::sum); }
  Expression sum() { return chain({"+", "-"}, &Parser::product); }
  Expression product() { return chain({"*", "//", "/", "%"}, &Parser::withSign); }

  Expression withSign() {
    if (const std::string_view sign = acceptAny({"+", "-"}); !sign.empty())
      return make(Kind::Operator, sign, Expression{.value = std::int64_t{0}}, nested(&Parser::withSign));
    Expression base = withTrailers();
    if (!accept("**")) return base;
    return make(Kind::Operator, "**", std::move(base), nested(&Parser::withSign));
  }

  Expression withTrailers() {
    for (Expression value = atom();;) {
      if (accept("."))
        value = make(Kind::Attribute, name(), std::move(value));
      else if (accept("("))
        value = sequence(make(Kind::Call, "", std::move(value)), ")");
      else if (accept("["))
        value = subscript(std::move(value));
      else
        return value;
    }
  }

  Expression subscript(Expression container) {
    Expression node = make(Kind::Slice, "", std::move(container));
    if (rest_.starts_with(']')) unexpected();
    do {
      node.parts.push_back(rest_.starts_with(':') || rest_.starts_with(']') ? Expression() : conditional());
    } while (node.parts.size() < 4 && accept(":"));
    expect("]");
    if (node.parts.size() == 2)
      node.kind = Kind::Item;
    else
      node.parts.resize(4);
    return node;
  }

  Expression item(Kind within) {
    const std::string_view after = trimmed(rest_.substr(nameSize()));
    if (within != Kind::Call || !after.starts_with('=') || after.starts_with("==")) return withLoop(conditional());
    const std::string_view keyword = name();
    expect("=");
    return make(Kind::Keyword, keyword, conditional());
  }

  Expression withLoop(Expression value) {
    if (!accept("for")) return value;
    Expression names{Kind::List};
    do {
      names.parts.push_back(make(Kind::Name, name()));
    } while (accept(","));
    expect("in");
    Expression source = nested(&Parser::either);
    return make(Kind::Comprehension, "", std::move(value), std::move(names), std::move(source),
                accept("if") ? nested(&Parser::either) : Expression{.value = true});
  }

  /// Adds the items up to `close`.
  Expression sequence(Expression node, std::string_view close) {
    while (!accept(close)) {
      node.parts.push_back(item(node.kind));
      if (node.kind == Kind::Dictionary) {
        expect(":");
        node.parts.push_back(conditional());
      }
      if (!accept(",") && !rest_.starts_with(close)) unexpected();
    }
    return node;
  }

  Expression bracketed(std::string_view close) {
    if (accept(close)) return {Kind::List};
    Expression first = conditional();
    const bool loop = rest_.starts_with("for");
    first = withLoop(std::move(first));
    if (loop) expect(close);
    if (loop || (close == ")" && accept(close))) return first;
    if (!rest_.starts_with(close)) expect(",");
    return sequence(make(Kind::List, "", std::move(first)), close);
  }

  Expression text() {
    std::string value;
    size_t i = 1;
    for (; i < rest_.size() && rest_[i] != rest_.front(); ++i) {
      const bool escaped = rest_[i] == '\\' && rest_.substr(i + 1, 1).find_first_of("\\'\"nt") == 0;
      if (escaped) ++i;
      value += escaped && rest_[i] == 'n' ? '\n' : escaped && rest_[i] == 't' ? '\t' : rest_[i];
    }
    if (i == rest_.size()) throw Fault("a quotation mark is not closed");
    take(i + 1);
    return {.value = value};
  }

  Expression number() {
    size_t size = 0;
    while (size < rest_.size() && (isDigit(rest_[size]) || rest_[size] == '.')) ++size;
    if (rest_.substr(size, 1).find_first_of("eE") == 0)
      size = std::min(rest_.size(), rest_.find_first_not_of("0123456789", size + 2));
    const Value value = Value::literal(std::string(rest_.substr(0, size)));
    if (!value.isNumber()) unexpected();
    take(size);
    return {.value = value};
  }

  Expression atom() {
    if (rest_.empty()) unexpected();
    if (accept("(")) return bracketed(")");
    if (accept("[")) return bracketed("]");
    if (accept("{")) return sequence({Kind::Dictionary}, "}");
    if (rest_.front() == '\'' || rest_.front() == '"') return text();
    if (isDigit(rest_.front()) || rest_.front() == '.') return number();
    if (accept("lambda")) throw Fault("'lambda' is not supported");
    return make(Kind::Name, name());
  }

  std::string_view rest_;
  size_t depth_ = 0;
  int tokens_ = 0;
};

}  // namespace

Expression parseExpression(std::string_view text) { return Parser(text).whole(); }

}  // namespace loopwright::xacro
