#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace loopwright {

// JSON laid out for people too: one key, or one row of numbers, to a line.

std::string jsonText(std::string_view text);
/// "null" for what is not finite.
std::string jsonNumber(double value);
std::string jsonNumbers(std::span<const double> values);
std::string jsonTexts(const std::vector<std::string>& texts);
/// From items that are JSON already: on one line, or one to a line.
std::string jsonList(const std::vector<std::string>& items);
std::string jsonBlockList(const std::vector<std::string>& items);

class JsonObject {
 public:
  /// `value` is JSON already.
  JsonObject& add(std::string_view key, std::string_view value);
  std::string line() const;
  std::string block() const;

 private:
  std::vector<std::string> members_;
};

}  // namespace loopwright
