#pragma once

#include "core/geometry/shape.h"

namespace loopwright {

/// By its extension: .pcd, .xyz, .pts, or .ply if it has no faces.
bool isPointCloudFile(const std::filesystem::path& file);

/// The cubes of side `voxel`, on a grid through the origin, that hold a point of a PCD, PLY or XYZ file.
/// Points that a scanner marked as NaN are left out. Throws InputError.
PointCloudShape loadPointCloud(const std::filesystem::path& file, double voxel = 0.01);

}  // namespace loopwright
