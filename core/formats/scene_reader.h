#pragma once

#include "core/formats/loader.h"
#include "core/formats/yaml.h"

namespace loopwright {

inline constexpr int kSceneVersion = 1;

/// The scene in a parsed file, with all that it names.
Scene readScene(const Yaml& root, const LoadOptions& options);

Query readQuery(const Yaml& query);

/// The one shape among the keys of `owner`: box, sphere, cylinder, capsule, mesh or point_cloud.
Shape readShape(const Yaml& owner, Loader& loader, Warnings& warnings);

/// "#rrggbb", "#rrggbbaa", or three or four numbers from 0 to 1.
std::optional<Color> readColor(const Yaml& color);

/// [lower, upper], of which either may be infinite.
Range readRange(const Yaml& range);

}  // namespace loopwright
