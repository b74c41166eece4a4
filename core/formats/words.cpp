#include "core/formats/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace loopwright {
namespace {

/// No-break, narrow no-break, thin and zero-width spaces, which come with text copied from documents.
constexpr std::array<std::string_view, 4> kWideSpaces{"\u00A0", "\u202F", "\u2009", "\u200B"};

bool isAsciiSpace(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

size_t spaceAtStart(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text.front()) < 0x80) return isAsciiSpace(text.front());
  for (const std::string_view space : kWideSpaces)
    if (text.starts_with(space)) return space.size();
  return 0;
}

size_t spaceAtEnd(std::string_view text) {
  if (text.empty()) return 0;
  for (const std::string_view space : kWideSpaces)
    if (text.ends_with(space)) return space.size();
  return isAsciiSpace(text.back());
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (const size_t size = spaceAtStart(text)) text.remove_prefix(size);
  while (const size_t size = spaceAtEnd(text)) text.remove_suffix(size);
  return text;
}

std::vector<std::string_view> words(std::string_view text) {
  std::vector<std::string_view> found;
  for (text = trimmed(text); !text.empty(); text = trimmed(text)) {
    size_t size = 0;
    while (size < text.size() && !spaceAtStart(text.substr(size))) ++size;
    found.push_back(text.substr(0, size));
    text.remove_prefix(size);
  }
  return found;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1))
    pieces.push_back(text.substr(0, end));
  pieces.push_back(text);
  return pieces;
}

std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower)
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  return lower;
}

std::optional<double> parseNumber(std::string_view text) {
  constexpr std::string_view kMinusSign = "\u2212";
  text = trimmed(text);
  const size_t signSize = text.starts_with(kMinusSign) ? kMinusSign.size() : text.starts_with('+');
  const double sign = signSize > 1 ? -1 : 1;
  text.remove_prefix(signSize);
  if (text.empty() || (signSize > 0 && text.front() == '-')) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  if (error == std::errc::result_out_of_range && lowerCase(text).find("e-") != std::string::npos) return 0.0;
  if (error != std::errc() || !std::isfinite(value)) return std::nullopt;
  return sign * value;
}

std::optional<double> parseTypedNumber(std::string_view text) {
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  return parseNumber(pointed);
}

bool marksNoValue(std::string_view text) {
  const std::string word = lowerCase(text.substr(text.starts_with('-')));
  return word == "nan" || word == "inf";
}

std::string notANumber(std::string_view text) {
  return fmt::format("{} is not a finite number{}", inQuotes(text),
                     parseTypedNumber(text) ? "; write decimals with a point" : "");
}

std::string numberText(double value) { return fmt::format("{}", value); }

std::string printable(std::string_view text) {
  std::string shown(text);
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
  return shown;
}

std::string inQuotes(std::string_view text) {
  constexpr size_t kLongest = 200;
  size_t size = std::min(text.size(), kLongest);
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  return fmt::format("'{}{}'", printable(text.substr(0, size)), size < text.size() ? "..." : "");
}

}  // namespace loopwright
