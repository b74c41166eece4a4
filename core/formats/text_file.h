#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/formats/limits.h"

namespace loopwright {

/// The whole of a regular file. Throws InputError when it is missing, unreadable or larger than `mostBytes`.
std::string readBytes(const std::filesystem::path& file, std::size_t mostBytes = kMostDataBytes);

/// UTF-8 with "\n" between lines, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, from the encoding
/// that an XML declaration names, or else from Windows-1252. Throws InputError, naming `file`, for what is not text.
std::string decodeText(std::string bytes, const std::filesystem::path& file);

/// How every text file is read.
std::string readText(const std::filesystem::path& file, std::size_t mostBytes = kMostTextBytes);

/// ".stl" for "Part.STL".
std::string extensionOf(const std::filesystem::path& file);

}  // namespace loopwright
