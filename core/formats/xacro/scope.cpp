#include "core/formats/xacro/scope.h"

#include <fmt/format.h>

#include "core/formats/words.h"

namespace loopwright::xacro {
namespace {

constexpr std::string_view kSpace = " \t\n";

std::string takeDefault(std::string_view& text) {
  size_t size = 0;
  while (size < text.size() && kSpace.find(text[size]) == std::string_view::npos) {
    const std::string_view rest = text.substr(size);
    if (rest.starts_with("${") || rest.starts_with("$("))
      size += substitutionEnd(rest);
    else if ((rest.front() == '\'' || rest.front() == '"') && rest.find(rest.front(), 1) != std::string_view::npos)
      size += rest.find(rest.front(), 1) + 1;
    else
      ++size;
  }
  std::string value(text.substr(0, size));
  text.remove_prefix(size);
  if (size >= 2 && value.front() == '"' && value.back() == '"') value.front() = value.back() = '\'';
  return value;
}

}  // namespace

size_t substitutionEnd(std::string_view text) {
  const char open = text[1], close = open == '{' ? '}' : ')';
  for (size_t i = 1, depth = 0; i < text.size(); ++i) {
    if (text[i] == open) ++depth;
    if (text[i] == close && --depth == 0) return i + 1;
  }
  throw Fault(fmt::format("{} lacks its closing '{}'", inQuotes(text), close));
}

std::vector<Parameter> parseParameters(std::string_view text) {
  std::vector<Parameter> parameters;
  const auto accept = [&](std::string_view token) {
    const bool found = text.starts_with(token);
    if (found) text.remove_prefix(token.size());
    return found;
  };
  while (!(text = trimmed(text)).empty()) {
    Parameter& parameter = parameters.emplace_back();
    parameter.stars = accept("**") ? 2 : accept("*");
    parameter.name = text.substr(0, text.find_first_of(" \t\n:="));
    if (parameter.name.empty()) throw Fault(fmt::format("a parameter's name is missing before {}", inQuotes(text)));
    text = trimmed(text.substr(parameter.name.size()));
    if (!accept(":=") && !accept("=")) continue;
    // After a space, a name is the next parameter and this one's default is empty.
    if (const std::string_view next = trimmed(text); next.find_first_of("0123456789-+.'\"$^") == 0) text = next;
    parameter.inherits = accept("^");
    if (!parameter.inherits || accept("|")) parameter.defaultText = takeDefault(text);
  }
  return parameters;
}

}  // namespace loopwright::xacro
