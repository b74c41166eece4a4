#pragma once

#include <filesystem>
#include <string>

namespace loopwright {

/// Copies a bundled example into `folder` with every file that it names, and returns the new scene file.
/// Throws InputError, before writing anything, for an unknown name or when a different file is in the way.
std::filesystem::path copyExample(const std::string& name, const std::filesystem::path& folder);

}  // namespace loopwright
