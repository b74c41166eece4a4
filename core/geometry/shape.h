#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "core/geometry/pose.h"

namespace loopwright {

/// sRGB and opacity, each from 0 to 1.
struct Color {
  float red = 0;
  float green = 0;
  float blue = 0;
  float alpha = 1;

  bool operator==(const Color&) const = default;
};

/// Triangles in metres, anticlockwise seen from outside. They need not enclose anything.
struct Mesh {
  /// A run of triangles with one material.
  struct Section {
    std::uint32_t firstTriangle = 0;
    std::uint32_t triangleCount = 0;
    std::optional<Color> color;
  };

  std::vector<Vector3> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;
  std::vector<Section> sections;  ///< Empty, or covering every triangle.
};

// Primitives are solid and centred on their frame; the round ones run along z.
struct Box {
  Vector3 size = Vector3::Ones();
};
struct Sphere {
  double radius = 0;
};
struct Cylinder {
  double radius = 0;
  double length = 0;
};
struct Capsule {
  double radius = 0;
  double length = 0;  ///< Between the centres of its two caps.
};

struct MeshShape {
  std::filesystem::path file;  ///< Absolute once found; as written if not.
  Vector3 scale = Vector3::Ones();
  std::shared_ptr<const Mesh> mesh;  ///< Already scaled. Null when the file is missing.
};

/// A scan, as the solid cubes that its points fall in.
struct PointCloudShape {
  std::filesystem::path file;
  double voxel = 0.01;
  std::shared_ptr<const std::vector<Vector3>> centres;
};

using Shape = std::variant<Box, Sphere, Cylinder, Capsule, MeshShape, PointCloudShape>;

/// The tight axis-aligned box round a placed shape; empty for a missing mesh.
Bounds bounds(const Shape& shape, const Pose& worldFromShape);

/// Lets std::visit take one lambda for each alternative.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace loopwright
