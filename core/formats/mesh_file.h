#pragma once

#include "core/geometry/shape.h"

namespace loopwright {

/// Every triangle of an STL, COLLADA, OBJ, PLY or glTF file, those without area included, scaled, with equal vertices
/// joined. COLLADA's unit is applied; as in ROS, no up axis is. Throws InputError.
MeshShape loadMesh(const std::filesystem::path& file, const Vector3& scale = Vector3::Ones());

}  // namespace loopwright
