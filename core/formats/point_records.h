#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/geometry/pose.h"

namespace loopwright {

// The points of the two formats that store them as records of typed fields, NaN included. Open3D's readers trust the
// counts in a header, follow the locale, and take a PCD's double-precision fields for 0.

std::vector<Vector3> readPcdPoints(std::string bytes, const std::filesystem::path& file);
std::vector<Vector3> readPlyPoints(std::string bytes, const std::filesystem::path& file);

}  // namespace loopwright
