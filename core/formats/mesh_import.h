#pragma once

#include <filesystem>
#include <memory>

struct aiScene;

namespace loopwright {

/// Runs assimp on a file, with none of its later steps. Every index in the result is valid. Throws InputError.
std::shared_ptr<const aiScene> importMesh(const std::filesystem::path& file);

}  // namespace loopwright
