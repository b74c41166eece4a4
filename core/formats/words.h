#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace loopwright {

// Words and numbers in text. Nothing here depends on the locale.

/// Without white space, no-break spaces included, at either end.
std::string_view trimmed(std::string_view text);
/// What white space separates.
std::vector<std::string_view> words(std::string_view text);
/// What `separator` separates, empty pieces included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// Removes the first line from `text` and returns it, without its line break.
std::string_view takeLine(std::string_view& text);
std::string lowerCase(std::string_view text);

/// A finite number and nothing else: "1", "+2.", "-.5", "1e-3".
std::optional<double> parseNumber(std::string_view text);
/// As a person types it, with a point or a comma for decimals: "0,56" is 0.56. Digits are never grouped.
std::optional<double> parseTypedNumber(std::string_view text);
/// "nan" or "inf", as scanners write where they measured nothing.
bool marksNoValue(std::string_view text);
/// "'0,5' is not a finite number", with the remedy where there is one.
std::string notANumber(std::string_view text);

/// The shortest text that reads back as the same number.
std::string numberText(double value);

/// Text from a file without its control characters, which a terminal would obey.
std::string printable(std::string_view text);
/// The same, shortened and in quotes: fit for a message.
std::string inQuotes(std::string_view text);

}  // namespace loopwright
