#include "core/formats/json_text.h"

#include <fmt/format.h>

#include <cmath>

#include "core/formats/words.h"

namespace loopwright {
namespace {

std::string inBlock(char open, const std::vector<std::string>& items, char close) {
  std::string text(1, open);
  for (const std::string& item : items) {
    for (const std::string_view line : split(item, '\n')) text.append("\n  ").append(line);
    text += &item == &items.back() ? '\n' : ',';
  }
  return text + close;
}

}  // namespace

std::string jsonText(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    if (letter == '\n')
      quoted += "\\n";
    else if (static_cast<unsigned char>(letter) < ' ' || letter == 0x7F)
      quoted += fmt::format("\\u{:04x}", static_cast<int>(letter));
    else
      quoted += letter;
  }
  return quoted + '"';
}

std::string jsonNumber(double value) { return std::isfinite(value) ? numberText(value + 0.0) : "null"; }

std::string jsonNumbers(std::span<const double> values) {
  std::vector<std::string> items;
  for (const double value : values) items.push_back(jsonNumber(value));
  return jsonList(items);
}

std::string jsonTexts(const std::vector<std::string>& texts) {
  std::vector<std::string> items;
  for (const std::string& text : texts) items.push_back(jsonText(text));
  return jsonList(items);
}

std::string jsonList(const std::vector<std::string>& items) { return fmt::format("[{}]", fmt::join(items, ", ")); }

std::string jsonBlockList(const std::vector<std::string>& items) { return inBlock('[', items, ']'); }

JsonObject& JsonObject::add(std::string_view key, std::string_view value) {
  members_.push_back(fmt::format("{}: {}", jsonText(key), value));
  return *this;
}

std::string JsonObject::line() const { return fmt::format("{{{}}}", fmt::join(members_, ", ")); }

std::string JsonObject::block() const { return inBlock('{', members_, '}'); }

}  // namespace loopwright
