#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace loopwright {

/// Where something was written. Empty for what was made in the window or in code.
struct Place {
  std::filesystem::path file;
  int line = 0;  ///< From 1; 0 when unknown.
};

/// "file:line: text", leaving out what is unknown.
std::string located(const Place& place, std::string_view text);

/// A fault in the user's files or options. `what()` is the whole message, ready to show.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(const Place& place, std::string_view cause) : std::runtime_error(located(place, cause)) {}
};

/// Messages about input that is usable, but perhaps not what was meant.
using Warnings = std::vector<std::string>;

/// "; did you mean 'x'?" when one of `known` is spelt much like `word`, otherwise nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

}  // namespace loopwright
