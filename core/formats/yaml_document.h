#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/base/error.h"

namespace loopwright {

/// What stands behind `Yaml`: the nodes of one file. An alias is a second use of a node's index.
struct YamlDocument {
  enum class Kind { Null, Scalar, List, Map };

  struct Node {
    Kind kind = Kind::Null;
    int line = 0;
    std::string tag;
    std::string text;
    std::vector<int> children;  ///< In a map, keys and values in turn.
  };

  std::filesystem::path file;
  std::vector<Node> nodes;  ///< The first is the root.
};

YamlDocument parseYamlDocument(const std::string& text, const std::filesystem::path& file, Warnings* repeats = nullptr);

}  // namespace loopwright
