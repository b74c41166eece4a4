#pragma once

#include <optional>

#include "render/camera.h"
#include "render/draw_list.h"

namespace loopwright {

// Picking works on the list alone, and needs no OpenGL context.

struct Hit {
  int id = -1;
  Vector3 point = Vector3::Zero();
  Vector3 normal = Vector3::UnitZ();  ///< Of a solid's surface, on the side that the ray came from.
};

/// The nearest solid with an id that the ray meets.
std::optional<Hit> pickSolid(const DrawList& list, const Ray& ray);

/// The drawn item that is nearest to `pixel` on the screen, if one is within `reach` pixels.
std::optional<Hit> pickMark(const Strokes& strokes, const Camera& camera, const Pixel& screen, const Pixel& pixel,
                            double reach = 8);

/// Where the segment comes nearest to `pixel`: 0 at `from`, 1 at `to`.
double nearestFraction(const Pixel& from, const Pixel& to, const Pixel& pixel);

}  // namespace loopwright
