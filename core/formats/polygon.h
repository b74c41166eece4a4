#pragma once

#include <array>
#include <vector>

#include "core/geometry/pose.h"

namespace loopwright {

/// Cuts a face into two fewer triangles than it has corners, given as places in `corners` and wound as the face is.
/// A concave face stays concave. Each test takes one from `effort`; when that runs out, the result is empty.
std::vector<std::array<size_t, 3>> triangulate(const std::vector<Vector3>& corners, size_t& effort);

}  // namespace loopwright
