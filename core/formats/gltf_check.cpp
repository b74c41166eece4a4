#include "core/formats/gltf_check.h"

#include <nlohmann/json.hpp>

#include "core/formats/json_nesting.h"
#include "core/formats/limits.h"
#include "core/formats/ply_header.h"

namespace loopwright {
namespace {

using Json = nlohmann::json;

std::string_view jsonOf(std::string_view source) {
  constexpr size_t kLengthAt = 12, kJsonAt = 20;
  if (!source.starts_with("glTF") || source.size() < kJsonAt) return source;
  return source.substr(kJsonAt, static_cast<size_t>(RecordField{.type = 'U'}.decode(&source[kLengthAt], false)));
}

/// Null when absent.
const Json& member(const Json& object, const char* key) {
  static const Json kAbsent;
  return object.contains(key) ? object[key] : kAbsent;
}

const Json& item(const Json& list, const Json& index) {
  static const Json kAbsent;
  const bool listed = list.is_array() && index.is_number_unsigned() && index.get<size_t>() < list.size();
  return listed ? list[index.get<size_t>()] : kAbsent;
}

/// Level by level, since assimp follows them by recursion.
void checkNodes(const Json& nodes, const Place& place) {
  std::vector<const Json*> level;
  for (const Json& node : nodes) level.push_back(&node);
  for (size_t depth = 0; !level.empty(); ++depth) {
    std::vector<const Json*> below;
    for (const Json* node : level) {
      for (const Json& child : member(*node, "children")) below.push_back(&item(nodes, child));
      if (depth > 2 * kMostNesting || below.size() > kMostXmlElements)
        throw InputError(place, "nodes contain themselves, or nest past the limit");
    }
    level = std::move(below);
  }
}

/// assimp passes over a transform that it cannot read.
void checkTransforms(const Json& nodes, const Place& place) {
  for (const Json& node : nodes)
    for (const auto& [key, size] : {std::pair("translation", 3U), {"rotation", 4U}, {"scale", 3U}, {"matrix", 16U}}) {
      const Json& values = member(node, key);
      const auto isNumber = [](const Json& value) { return value.is_number(); };
      if (!values.is_null() && (values.size() != size || !std::all_of(values.begin(), values.end(), isNumber)))
        throw InputError(place, fmt::format("the '{}' of a node must be {} numbers", key, size));
    }
}

/// assimp takes the bytes of any position for those of a float.
void checkPositions(const Json& gltf, const Place& place) {
  constexpr int kFloat = 5126;
  bool packed = false;
  for (const Json& extension : member(gltf, "extensionsRequired"))
    packed |= extension == "EXT_meshopt_compression" || extension == "KHR_meshopt_compression";
  for (const Json& mesh : member(gltf, "meshes"))
    for (const Json& primitive : member(mesh, "primitives")) {
      const Json& accessor = item(member(gltf, "accessors"), member(member(primitive, "attributes"), "POSITION"));
      packed |= accessor.is_object() && member(accessor, "componentType") != kFloat;
    }
  if (packed) throw InputError(place, "its vertices are quantized or packed by meshopt; export it without that");
}

}  // namespace

void checkGltf(std::string_view source, const std::filesystem::path& file) {
  checkJsonNesting(jsonOf(source), {file});
  const Json gltf = Json::parse(jsonOf(source), nullptr, false);
  if (!gltf.is_object()) throw InputError({file}, "cannot be read as a mesh: its JSON is damaged or cut short");
  checkNodes(member(gltf, "nodes"), {file});
  checkTransforms(member(gltf, "nodes"), {file});
  checkPositions(gltf, {file});
}

}  // namespace loopwright
