#include "tests/collision/meshes.h"

namespace loopwright::test {

MeshShape torus(double radius, double thickness, int around, int across) {
  auto mesh = std::make_shared<Mesh>();
  const auto index = [&](int i, int j) { return static_cast<std::uint32_t>(i % around * across + j % across); };
  for (int i = 0; i < around; ++i)
    for (int j = 0; j < across; ++j) {
      const double u = kTurn * i / around, v = kTurn * j / across, out = radius + thickness * std::cos(v);
      mesh->vertices.emplace_back(out * std::cos(u), out * std::sin(u), thickness * std::sin(v));
      mesh->triangles.push_back({index(i, j), index(i + 1, j), index(i + 1, j + 1)});
      mesh->triangles.push_back({index(i, j), index(i + 1, j + 1), index(i, j + 1)});
    }
  return {.mesh = mesh};
}

}  // namespace loopwright::test
