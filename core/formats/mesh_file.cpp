#include "core/formats/mesh_file.h"

#include <assimp/scene.h>

#include <bit>
#include <map>
#include <span>
#include <unordered_map>

#include "core/base/error.h"
#include "core/formats/file_finder.h"
#include "core/formats/mesh_import.h"
#include "core/formats/polygon.h"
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

struct Instance {
  const aiMesh* part = nullptr;
  Eigen::Affine3d fileFromPart;
};

/// assimp's own step for this takes a move of up to 0.01, a centimetre here, for none at all.
void collectInstances(const aiScene& scene, const aiNode& node, const Eigen::Affine3d& fileFromParent,
                      std::map<unsigned, std::vector<Instance>>& byMaterial) {
  Eigen::Affine3d parentFromNode = Eigen::Affine3d::Identity();
  for (int row = 0; row < 3; ++row)
    for (int column = 0; column < 4; ++column) parentFromNode(row, column) = node.mTransformation[row][column];
  const Eigen::Affine3d fileFromNode = fileFromParent * parentFromNode;
  for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes))
    byMaterial[scene.mMeshes[index]->mMaterialIndex].push_back({scene.mMeshes[index], fileFromNode});
  for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
    collectInstances(scene, *child, fileFromNode, byMaterial);
}

class MeshBuilder {
 public:
  MeshBuilder(std::filesystem::path file, const Vector3& scale) : file_(std::move(file)), scale_(scale) {}

  void add(const std::vector<Instance>& instances, const std::optional<Color>& color) {
    const auto first = static_cast<std::uint32_t>(mesh_.triangles.size());
    for (const auto& [part, fileFromPart] : instances) {
      const bool mirrored = scale_.prod() * fileFromPart.linear().determinant() < 0;
      for (const aiFace& face : std::span(part->mFaces, part->mNumFaces)) {
        if (face.mNumIndices < 3) continue;
        face_.clear();
        for (const unsigned index : std::span(face.mIndices, face.mNumIndices))
          face_.emplace_back(part->mVertices[index].x, part->mVertices[index].y, part->mVertices[index].z);
        addFace(fileFromPart, mirrored);
      }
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
  void addFace(const Eigen::Affine3d& fileFromPart, bool mirrored) {
    const auto corner = [&](size_t i) { return vertex((fileFromPart * face_[i]).cast<float>()); };
    const auto addTriangle = [&](size_t a, size_t b, size_t c) {
      mesh_.triangles.push_back({corner(a), corner(mirrored ? c : b), corner(mirrored ? b : c)});
    };
    if (face_.size() == 3) return addTriangle(0, 1, 2);
    const std::vector<std::array<size_t, 3>> triangles = triangulate(face_, effort_);
    if (triangles.empty()) throw InputError({file_}, "its concave faces have too many corners; export it as triangles");
    for (const auto& [a, b, c] : triangles) addTriangle(a, b, c);
  }

  std::uint32_t vertex(const Eigen::Vector3f& corner) {
    const auto [entry, isNew] = indices_.try_emplace({corner.x(), corner.y(), corner.z()}, mesh_.vertices.size());
    if (!isNew) return entry->second;
    mesh_.vertices.emplace_back(scale_.cwiseProduct(corner.cast<double>()));
    if (!mesh_.vertices.back().allFinite()) throw InputError({file_}, "a vertex of the mesh is not a finite number");
    return entry->second;
  }

  std::filesystem::path file_;
  Vector3 scale_;
  Mesh mesh_;
  std::vector<Vector3> face_;
  size_t effort_ = 50 * kMostTriangles;
  std::unordered_map<Corner, std::uint32_t, CornerHash> indices_;
};

}  // namespace

MeshShape loadMesh(const std::filesystem::path& file, const Vector3& scale) {
  const std::shared_ptr<const aiScene> scene = importMesh(file);
  MeshBuilder builder(file, scale);
  std::map<unsigned, std::vector<Instance>> byMaterial;
  collectInstances(*scene, *scene->mRootNode, Eigen::Affine3d::Identity(), byMaterial);
  for (const auto& [material, instances] : byMaterial)
    builder.add(instances, material < scene->mNumMaterials ? colorOf(*scene->mMaterials[material], extensionOf(file))
                                                           : std::nullopt);
  return {absolutePath(file), scale, std::make_shared<const Mesh>(builder.finish())};
}

}  // namespace loopwright
