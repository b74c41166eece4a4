#include "core/formats/mesh_file.h"

#include <assimp/scene.h>

#include <bit>
#include <unordered_map>

#include "core/base/error.h"
#include "core/formats/file_finder.h"
#include "core/formats/mesh_import.h"
#include "core/formats/text_file.h"

namespace loopwright {
namespace {

using Corner = std::array<float, 3>;

struct CornerHash {
  size_t operator()(const Corner& corner) const noexcept {
    size_t hash = 0;
    // Adding 0 turns -0 into 0, which it equals.
    for (const float value : corner) hash = (hash ^ std::bit_cast<std::uint32_t>(value + 0.0F)) * 0x9e3779b97f4a7c15;
    return hash;
  }
};

float srgbFromLinear(float value) {
  return value <= 0.0031308F ? 12.92F * value : 1.055F * std::pow(value, 1 / 2.4F) - 0.055F;
}

/// Nothing for the materials that assimp makes up, so that the robot file's colour shows.
std::optional<Color> colorOf(const aiMaterial& material, const std::string& extension) {
  const bool gltf = extension == ".gltf" || extension == ".glb";
  aiString name;
  material.Get(AI_MATKEY_NAME, name);
  aiColor4D diffuse;
  if (material.Get(AI_MATKEY_COLOR_DIFFUSE, diffuse) != AI_SUCCESS) return std::nullopt;
  if (name == aiString(AI_DEFAULT_MATERIAL_NAME) || material.GetTextureCount(aiTextureType_DIFFUSE) > 0)
    return std::nullopt;
  if (name.length == 0 && (!gltf || diffuse == aiColor4D(1, 1, 1, 1))) return std::nullopt;
  if (extension == ".obj" && diffuse == aiColor4D(0.6F, 0.6F, 0.6F, 1)) return std::nullopt;
  const auto channel = [&](float value) {
    const float bounded = value >= 0 ? std::min(value, 1.0F) : 0;
    return gltf ? srgbFromLinear(bounded) : bounded;
  };
  // Exporters disagree on whether 0 or 1 is opaque, so a mesh's own transparency is left out.
  return Color{channel(diffuse.r), channel(diffuse.g), channel(diffuse.b)};
}

class MeshBuilder {
 public:
  MeshBuilder(std::filesystem::path file, const Vector3& scale) : file_(std::move(file)), scale_(scale) {}

  void add(const aiMesh& part, const std::optional<Color>& color) {
    const auto first = static_cast<std::uint32_t>(mesh_.triangles.size());
    const bool mirrored = scale_.prod() < 0;
    for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
      if (face.mNumIndices != 3) continue;
      std::array<std::uint32_t, 3> triangle{};
      for (int i = 0; i < 3; ++i) triangle[i] = vertex(part.mVertices[face.mIndices[i]]);
      if (mirrored) std::swap(triangle[1], triangle[2]);
      mesh_.triangles.push_back(triangle);
    }
    const auto count = static_cast<std::uint32_t>(mesh_.triangles.size()) - first;
    if (count > 0) mesh_.sections.push_back({first, count, color});
  }

  Mesh finish() {
    if (mesh_.triangles.empty()) throw InputError({file_}, "the mesh has no triangles");
    if (std::ranges::none_of(mesh_.sections, [](const auto& section) { return section.color.has_value(); }))
      mesh_.sections.clear();
    return std::move(mesh_);
  }

 private:
  std::uint32_t vertex(const aiVector3D& corner) {
    const auto [entry, isNew] = indices_.try_emplace({corner.x, corner.y, corner.z}, mesh_.vertices.size());
    if (!isNew) return entry->second;
    mesh_.vertices.emplace_back(scale_.cwiseProduct(Vector3(corner.x, corner.y, corner.z)));
    if (!mesh_.vertices.back().allFinite()) throw InputError({file_}, "a vertex of the mesh is not a finite number");
    return entry->second;
  }

  std::filesystem::path file_;
  Vector3 scale_;
  Mesh mesh_;
  std::unordered_map<Corner, std::uint32_t, CornerHash> indices_;
};

}  // namespace

MeshShape loadMesh(const std::filesystem::path& file, const Vector3& scale) {
  const std::shared_ptr<const aiScene> scene = importMesh(file);
  MeshBuilder builder(file, scale);
  for (const aiMesh* part : std::span(scene->mMeshes, scene->mNumMeshes))
    builder.add(*part, colorOf(*scene->mMaterials[part->mMaterialIndex], extensionOf(file)));
  return {absolutePath(file), scale, std::make_shared<const Mesh>(builder.finish())};
}

}  // namespace loopwright
