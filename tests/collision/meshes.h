#pragma once

#include "core/geometry/shape.h"

namespace loopwright::test {

/// A ring round z, of `2 * around * across` triangles.
MeshShape torus(double radius, double thickness, int around, int across);

}  // namespace loopwright::test
