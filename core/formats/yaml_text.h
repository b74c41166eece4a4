#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/geometry/pose.h"

namespace loopwright {

// Pieces of YAML as people write it: short things on one line, long things in blocks.

/// In quotes unless every reader takes it for this very text.
std::string yamlText(std::string_view text);
std::string yamlNumber(double value);
std::string yamlNumbers(std::span<const double> values);
std::string yamlVector(const Vector3& vector);
/// "[a, b]", from items that are YAML already.
std::string yamlList(const std::vector<std::string>& items);
/// One item after each dash; nothing for no items.
std::string yamlBlockList(const std::vector<std::string>& items);

class YamlMap {
 public:
  /// `value` is YAML already, and a block if it ends with a line break. An empty one leaves the key out.
  YamlMap& add(std::string_view key, std::string value);
  /// Adds `xyz` and `rpy`, each unless it is zero.
  YamlMap& add(const Placement& placement);

  // Both give nothing for an empty map.
  std::string line() const;
  std::string block() const;

 private:
  std::vector<std::pair<std::string, std::string>> entries_;
};

}  // namespace loopwright
