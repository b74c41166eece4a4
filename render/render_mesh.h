#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/geometry/shape.h"

namespace loopwright {

/// Triangles ready for the graphics card. Immutable once it is in a draw list.
struct RenderMesh {
  struct Vertex {
    Eigen::Vector3f position;
    Eigen::Vector3f normal;
  };

  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> indices;
  Bounds bounds;
};

using RenderMeshPtr = std::shared_ptr<const RenderMesh>;

/// Smooth where faces meet at a shallow angle, sharp at creases. Vertices at one place count as one.
RenderMeshPtr shadeMesh(const Mesh& mesh, const Mesh::Section& section);
RenderMeshPtr shadeMesh(const Mesh& mesh);

/// The faces of the cubes that no other cube covers.
RenderMeshPtr voxelMesh(const std::vector<Vector3>& centres, double size);

// Centred on the origin, to be scaled by whoever draws them. Coarse ones suit thousands of instances.
enum class Detail { Fine, Coarse };
/// Of side 1.
RenderMeshPtr unitBox();
/// Of radius 1.
RenderMeshPtr unitSphere(Detail detail = Detail::Fine);
/// Of radius 1 and length 1, along z.
RenderMeshPtr unitCylinder(Detail detail = Detail::Fine);

}  // namespace loopwright
