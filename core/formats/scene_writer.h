#pragma once

#include "core/formats/yaml_text.h"
#include "core/model/scene.h"

namespace loopwright {

// The counterparts of scene_reader.h, giving YAML.

/// Relative to `folder`, unless the two share nothing but the root.
std::string pathText(const std::filesystem::path& path, const std::filesystem::path& folder);
/// Nothing for no colour.
std::string colorText(const std::optional<Color>& color);
void addShape(YamlMap& owner, const Shape& shape, const std::filesystem::path& folder);

}  // namespace loopwright
