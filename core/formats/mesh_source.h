#pragma once

#include <filesystem>
#include <string>

namespace loopwright {

/// A mesh file, or one that it refers to, as assimp should see it. Text is decoded and tidied, and the faults that
/// assimp would pass over in silence or crash on are thrown as InputError.
std::string readMeshSource(const std::filesystem::path& file);

}  // namespace loopwright
