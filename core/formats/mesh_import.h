#pragma once

#include <filesystem>
#include <memory>

struct aiScene;

namespace loopwright {

/// Runs assimp on a file: triangles only, every node's transform applied. Throws InputError.
std::shared_ptr<const aiScene> importMesh(const std::filesystem::path& file);

}  // namespace loopwright
