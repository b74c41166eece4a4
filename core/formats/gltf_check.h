#pragma once

#include <filesystem>
#include <string_view>

namespace loopwright {

/// Throws InputError for what assimp would misread or crash on in the content of a .gltf or .glb file.
void checkGltf(std::string_view source, const std::filesystem::path& file);

}  // namespace loopwright
