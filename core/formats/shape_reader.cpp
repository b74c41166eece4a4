#include <fmt/format.h>

#include <charconv>

#include "core/formats/point_cloud_file.h"
#include "core/formats/scene_reader.h"

namespace loopwright {
namespace {

Mesh readTriangles(const Yaml& yaml) {
  yaml.allowKeys({"vertices", "triangles"});
  Mesh mesh;
  for (const Yaml& vertex : yaml["vertices"].items()) mesh.vertices.push_back(vertex.vector3());
  for (const Yaml& triangle : yaml["triangles"].items()) {
    const Eigen::Array3d corners = triangle.vector3();
    if ((corners != corners.round() || corners < 0 || corners >= static_cast<double>(mesh.vertices.size())).any())
      triangle.fail(fmt::format("a triangle lists three of the {} vertices, counted from 0", mesh.vertices.size()));
    const auto corner = [&](int i) { return static_cast<std::uint32_t>(corners[i]); };
    mesh.triangles.push_back({corner(0), corner(1), corner(2)});
  }
  if (mesh.triangles.empty()) yaml.fail("the mesh has no triangles");
  return mesh;
}

MeshShape readMesh(const Yaml& yaml, Loader& loader, Warnings& warnings) {
  if (yaml["vertices"]) return {.mesh = std::make_shared<const Mesh>(readTriangles(yaml))};
  yaml.allowKeys({"file", "scale"});
  const Yaml scale = yaml["scale"];
  const std::string file = yaml["file"].text();
  const std::filesystem::path folder = yaml.place().file.parent_path();
  MeshShape shape =
      loader.mesh(file, folder, scale.isScalar() ? Vector3::Constant(scale.number()) : scale.vector3(Vector3::Ones()),
                  Loader::Use::Collision, yaml["file"].place(), warnings);
  // So that a missing file is still the same file after the scene is saved elsewhere.
  if (!shape.mesh && file.find(':') == std::string::npos) shape.file = absolutePath(folder / file);
  return shape;
}

PointCloudShape readPointCloud(const Yaml& yaml, Loader& loader, Warnings& warnings) {
  yaml.allowKeys({"file", "voxel"});
  const double voxel = yaml["voxel"] ? yaml["voxel"].positive() : PointCloudShape().voxel;
  return loadPointCloud(loader.require(yaml["file"].text(), "point cloud", yaml["file"].place(), warnings), voxel);
}

}  // namespace

Shape readShape(const Yaml& owner, Loader& loader, Warnings& warnings) {
  constexpr std::array<std::string_view, 6> kKinds{"box", "sphere", "cylinder", "capsule", "mesh", "point_cloud"};
  const auto given = [&](std::string_view kind) { return static_cast<bool>(owner[kind]); };
  if (std::ranges::count_if(kKinds, given) != 1)
    owner.fail(fmt::format("exactly one shape is needed here: {}", fmt::join(kKinds, ", ")));
  const std::string_view kind = *std::ranges::find_if(kKinds, given);
  const Yaml yaml = owner[kind];
  if (kind == "mesh") return readMesh(yaml, loader, warnings);
  if (kind == "point_cloud") return readPointCloud(yaml, loader, warnings);
  if (kind == "box") {
    yaml.allowKeys({"size"});
    if (yaml["size"].vector3().minCoeff() <= 0) yaml["size"].fail("a box's 'size' must be above 0 on every side");
    return Box{yaml["size"].vector3()};
  }
  if (kind == "sphere") {
    yaml.allowKeys({"radius"});
    return Sphere{yaml["radius"].positive()};
  }
  yaml.allowKeys({"radius", "length"});
  if (kind == "capsule") return Capsule{yaml["radius"].positive(), yaml["length"].nonNegative()};
  return Cylinder{yaml["radius"].positive(), yaml["length"].positive()};
}

std::optional<Color> readColor(const Yaml& color) {
  if (!color) return std::nullopt;
  std::vector<double> values;
  if (const std::string text = color.isScalar() ? color.text() : ""; text.starts_with('#') && text.size() % 2 == 1) {
    for (const char* digits = text.data() + 1; *digits; digits += 2) {
      unsigned byte = 0;
      values.push_back(std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 ? byte / 255.0 : -1);
    }
  }
  if (color.isList()) values = color.numbers();
  if (values.size() == 3) values.push_back(1);
  if (values.size() != 4 || std::ranges::min(values) < 0 || std::ranges::max(values) > 1)
    color.fail("a colour is \"#rrggbb\" in quotes, or three or four numbers from 0 to 1");
  const std::vector<float> channels(values.begin(), values.end());
  return Color{channels[0], channels[1], channels[2], channels[3]};
}

}  // namespace loopwright
