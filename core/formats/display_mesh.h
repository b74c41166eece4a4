#pragma once

#include "core/geometry/shape.h"

namespace loopwright {

inline constexpr std::size_t kMostDrawnTriangles = 200'000;

/// The mesh itself or, past `mostTriangles`, a coarser copy with the same colours. Never for collision.
std::shared_ptr<const Mesh> meshForDisplay(std::shared_ptr<const Mesh> mesh,
                                           std::size_t mostTriangles = kMostDrawnTriangles);

}  // namespace loopwright
