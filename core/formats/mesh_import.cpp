#include "core/formats/mesh_import.h"

#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <clocale>
#include <span>

#include "core/formats/file_finder.h"
#include "core/formats/gltf_check.h"
#include "core/formats/mesh_source.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"
#include "core/formats/xml.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

/// Hands assimp the mesh, and the material and buffer files that it names, through our own reader.
class SourceFiles : public Assimp::IOSystem {
 public:
  SourceFiles(const fs::path& mesh, std::string source) : folder_(mesh.parent_path()) {
    sources_[mesh.string()] = std::move(source);
  }

  bool Exists(const char* name) const override { return source(name) != nullptr; }
  char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char* name, const char*) override {
    const std::string* bytes = source(name);
    return bytes ? new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes->data()), bytes->size())
                 : nullptr;
  }
  void Close(Assimp::IOStream* stream) override { delete stream; }

 private:
  const std::string* source(const std::string& name) const {
    const auto [entry, isNew] = sources_.try_emplace(name);
    try {
      const auto found = isNew ? finder_.find(name, folder_) : std::nullopt;
      if (found && !found->guessed) entry->second = readMeshSource(found->file);
    } catch (const InputError&) {
      return nullptr;  // Without its materials a mesh is only plain, and assimp reports a missing buffer itself.
    }
    return entry->second ? &*entry->second : nullptr;
  }

  fs::path folder_;
  mutable FileFinder finder_;
  mutable std::map<std::string, std::optional<std::string>> sources_;
};

/// Qt sets the program's locale, and assimp reads some numbers by it. Affects this thread only.
class PlainNumbers {
 public:
  PlainNumbers() = default;
  PlainNumbers(const PlainNumbers&) = delete;
  PlainNumbers& operator=(const PlainNumbers&) = delete;
  ~PlainNumbers() {
    uselocale(before_);
    freelocale(plain_);
  }

 private:
  locale_t plain_ = newlocale(LC_ALL_MASK, "C", nullptr);
  locale_t before_ = uselocale(plain_);
};

/// assimp reads past the end of COLLADA's arrays, ends the program where faces are miscounted, and follows
/// <instance_node> round in a circle if need be.
class ColladaCheck {
 public:
  explicit ColladaCheck(const XmlElement& root) {
    collect(root);
    for (const XmlElement& library : root.children)
      if (library.name == "library_visual_scenes") visit(library, 0);
  }

 private:
  static void checkSource(const XmlElement& source) {
    const XmlElement *array = source.child("float_array"), *technique = source.child("technique_common");
    const XmlElement* accessor = technique ? technique->child("accessor") : nullptr;
    if (!array || !accessor) return;
    const double held = array->number("count", 0), count = accessor->number("count", 0);
    const double stride = accessor->number("stride", 1), offset = accessor->number("offset", 0);
    // Some exporters count the numbers where they should count the points.
    const double needed = offset + (count == held ? std::min(count, 1.0) : count) * stride;
    if (std::min({count, stride, offset}) < 0 || needed > held || held > static_cast<double>(array->content.size()))
      accessor->fail("the accessor does not fit its array");
  }

  static void checkFaces(const XmlElement& faces) {
    if (faces.name != "triangles" && faces.name != "polylist" && faces.name != "polygons") return;
    if (faces.child("ph")) faces.fail("polygons with holes cannot be read; export the mesh as triangles");
    const double count = faces.number("count", 0);
    const auto lists = static_cast<double>(std::ranges::count(faces.children, "p", &XmlElement::name));
    if (faces.name == "polygons" ? lists != count : count > 0 && lists != 1)
      faces.fail(fmt::format("<{}> does not hold the faces that it announces", faces.name));
    if (faces.name == "polylist" && count > 0 && &faces.requiredChild("vcount") > faces.child("p"))
      faces.fail("<vcount> must come before <p>");
  }

  void collect(const XmlElement& element) {
    if (element.name == "mesh")
      for (const XmlElement& part : element.children) {
        checkSource(part);
        checkFaces(part);
      }
    if (element.name == "node" || element.name == "visual_scene")
      for (const char* key : {"id", "name"})
        if (const std::string* name = element.attribute(key)) nodes_.emplace("#" + *name, &element);
    for (const XmlElement& child : element.children) collect(child);
  }

  void visit(const XmlElement& element, size_t depth) {
    if (depth > 2 * kMostNesting || ++visits_ > kMostXmlElements)
      element.fail("nodes contain themselves, or multiply past the limit");
    for (const XmlElement& child : element.children) visit(child, depth + 1);
    if (element.name != "instance_node") return;
    if (const auto node = nodes_.find(element.text("url")); node != nodes_.end()) visit(*node->second, depth + 1);
  }

  std::map<std::string, const XmlElement*> nodes_;
  size_t visits_ = 0;
};

/// Counts every instance.
void checkNode(const aiScene& scene, const aiNode& node, size_t& triangles, const fs::path& file) {
  for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
    const aiMesh& part = *scene.mMeshes[index];
    if (!part.mFaces && part.mNumFaces > 0) throw InputError({file}, "the mesh has no triangles");
    for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
      const std::span corners(face.mIndices, face.mNumIndices);
      if (corners.empty() || !part.mVertices || std::ranges::max(corners) >= part.mNumVertices)
        throw InputError({file}, "a face names a vertex that the mesh does not have");
      triangles += std::max<size_t>(corners.size(), 3) - 2;
    }
    if (triangles > kMostTriangles)
      throw InputError({file}, fmt::format("the mesh passes the limit of {} triangles", kMostTriangles));
  }
  for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) checkNode(scene, *child, triangles, file);
}

}  // namespace

std::shared_ptr<const aiScene> importMesh(const fs::path& file) {
  constexpr std::array<std::string_view, 10> kKinds{".stl", ".dae", ".obj", ".ply", ".gltf",
                                                    ".glb", ".3ds", ".3mf", ".fbx", ".off"};
  std::string source = readMeshSource(file);
  if (std::ranges::count(kKinds, extensionOf(file)) == 0)
    throw InputError({file},
                     fmt::format("is no mesh file that can be read; convert it to one of {}", fmt::join(kKinds, " ")));
  if (extensionOf(file) == ".dae") ColladaCheck{parseXml(source, file)};
  if (extensionOf(file) == ".gltf" || extensionOf(file) == ".glb") checkGltf(source, file);

  const PlainNumbers plainNumbers;
  const auto importer = std::make_shared<Assimp::Importer>();
  importer->SetIOHandler(new SourceFiles(absolutePath(file), std::move(source)));
  importer->SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
  importer->SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* scene = importer->ReadFile(absolutePath(file).string(), 0);
  if (!scene)
    throw InputError({file}, fmt::format("cannot be read as a mesh: {}", printable(importer->GetErrorString())));
  size_t triangles = 0;
  if (scene->mRootNode) checkNode(*scene, *scene->mRootNode, triangles, file);
  if (triangles == 0) throw InputError({file}, "the mesh has no triangles");
  return {importer, scene};
}

}  // namespace loopwright
