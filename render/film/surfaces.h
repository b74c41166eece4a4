#pragma once

#include "core/exports/glb_file.h"
#include "render/mechanism_figure.h"

namespace loopwright {

/// The bodies with the shading and the colours that the viewport gives them, for a 3D file.
std::vector<Surface> surfacesOf(const World& world, Geometry geometry);

}  // namespace loopwright
