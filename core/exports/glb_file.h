#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/paths/trajectory.h"

namespace loopwright {

/// Triangles of one colour, fixed in a frame and given in its coordinates.
struct Surface {
  int frame = 0;
  Color color;
  std::vector<float> positions;  ///< x, y and z of each vertex.
  std::vector<float> normals;    ///< Likewise, of unit length.
  std::vector<std::uint32_t> indices;
};

/// Binary glTF 2.0: a node for each frame, under its name and its parent, with a key for each sample. The root turns
/// z up into glTF's y up. Nothing may turn by half a turn between two samples.
std::string glbBytes(const Mechanism& mechanism, const std::vector<Surface>& surfaces,
                     const std::vector<JointState>& samples);

}  // namespace loopwright
