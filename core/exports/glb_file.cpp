#include "core/exports/glb_file.h"

#include <map>

#include "core/exports/glb_buffer.h"
#include "core/model/kinematics.h"

namespace loopwright {
namespace {

using Use = GlbBuffer::Use;

constexpr int kDeepestNesting =
    200;  // Importers walk the tree by recursion, so a longer chain starts again at the root.

double linearFromSrgb(double value) {
  value = std::clamp(value, 0.0, 1.0);
  return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

std::string materialJson(const Color& color) {
  const std::array<double, 4> factor{linearFromSrgb(color.red), linearFromSrgb(color.green), linearFromSrgb(color.blue),
                                     std::clamp<double>(color.alpha, 0, 1)};
  JsonObject look, material;
  look.add("baseColorFactor", jsonNumbers(factor)).add("metallicFactor", "0").add("roughnessFactor", "0.55");
  material.add("pbrMetallicRoughness", look.line()).add("doubleSided", "true");
  if (color.alpha < 1) material.add("alphaMode", jsonText("BLEND"));
  return material.line();
}

/// glTF allows no empty list.
void addList(JsonObject& json, std::string_view key, const std::vector<std::string>& items) {
  if (!items.empty()) json.add(key, jsonList(items));
}

class GlbWriter {
 public:
  explicit GlbWriter(const Mechanism& mechanism) : mechanism_(mechanism), nodes_(mechanism.frames.size()) {
    for (size_t i = 1; i < nodes_.size(); ++i) {
      const int parent = mechanism.frames[i].parent;
      nodes_[i].parent = nodes_[parent].depth < kDeepestNesting ? parent : 0;
      nodes_[i].depth = nodes_[nodes_[i].parent].depth + 1;
      nodes_[nodes_[i].parent].children.push_back(std::to_string(i));
    }
  }

  void addSurface(const Surface& surface) {
    if (surface.indices.empty()) return;
    const auto [material, isNew] = materialNumbers_.try_emplace(materialJson(surface.color), materials_.size());
    if (isNew) materials_.push_back(material->first);
    JsonObject attributes, primitive;
    attributes.add("POSITION", std::to_string(buffer_.add(surface.positions, 3, Use::Vertices)));
    attributes.add("NORMAL", std::to_string(buffer_.add(surface.normals, 3, Use::Vertices)));
    primitive.add("attributes", attributes.line()).add("indices", std::to_string(buffer_.add(surface.indices)));
    nodes_[surface.frame].primitives.push_back(primitive.add("material", std::to_string(material->second)).line());
  }

  void addKey(const JointState& sample) {
    if (!times_.empty() && static_cast<float>(sample.seconds) <= times_.back()) return;
    times_.push_back(static_cast<float>(sample.seconds));
    const FramePoses poses = forwardKinematics(mechanism_, sample.position);
    const Pose yUp(Eigen::AngleAxisd(-kPi / 2, Vector3::UnitX()));
    for (size_t i = 0; i < nodes_.size(); ++i) {
      Node& node = nodes_[i];
      const Pose local = i == 0 ? yUp : poses[node.parent].inverse() * poses[i];
      const Eigen::Vector3f offset = local.translation().cast<float>();
      Eigen::Vector4f turn = Eigen::Quaterniond(local.linear()).normalized().coeffs().cast<float>();
      // Of the two quaternions of a rotation, the one near the last key: some players blend them entry by entry.
      if (!node.rotations.empty() && turn.dot(Eigen::Vector4f(&node.rotations.back() - 3)) < 0) turn = -turn;
      node.translations.insert(node.translations.end(), offset.begin(), offset.end());
      node.rotations.insert(node.rotations.end(), turn.begin(), turn.end());
    }
  }

  std::string finish() {
    std::vector<std::string> nodes;
    for (size_t i = 0; i < nodes_.size(); ++i) nodes.push_back(nodeJson(i));
    JsonObject json, animation;
    json.add("asset", R"({"version": "2.0", "generator": "Loopwright"})");
    json.add("scene", "0").add("scenes", R"([{"nodes": [0]}])").add("nodes", jsonList(nodes));
    addList(json, "meshes", meshes_);
    addList(json, "materials", materials_);
    animation.add("name", jsonText("motion")).add("channels", jsonList(channels_)).add("samplers", jsonList(samplers_));
    if (!channels_.empty()) json.add("animations", jsonList({animation.line()}));
    return buffer_.pack(json);
  }

 private:
  struct Node {
    int parent = 0;
    int depth = 0;
    std::vector<std::string> children, primitives;
    std::vector<float> translations, rotations;
  };

  std::string nodeJson(size_t index) {
    const Node& node = nodes_[index];
    const Frame& frame = mechanism_.frames[index];
    const bool uprooted = index > 0 && node.parent != frame.parent && frame.moves;
    // A helper frame may share its link's name, and players find nodes by name.
    const std::string name = jsonText(frame.helper ? frame.name + " axis " + std::to_string(index) : frame.name);
    JsonObject json;
    json.add("name", name);
    if (!node.primitives.empty()) {
      json.add("mesh", std::to_string(meshes_.size()));
      meshes_.push_back(JsonObject().add("name", name).add("primitives", jsonList(node.primitives)).line());
    }
    addList(json, "children", node.children);
    const auto addProperty = [&](const char* property, const std::vector<float>& keys, int width, Motion changedBy) {
      json.add(property, jsonNumbers(std::vector<double>(keys.begin(), keys.begin() + width)));
      if (uprooted || frame.motion == changedBy) addChannel(index, property, buffer_.add(keys, width, Use::Animation));
    };
    addProperty("translation", node.translations, 3, Motion::Slides);
    addProperty("rotation", node.rotations, 4, Motion::Turns);
    return json.line();
  }

  void addChannel(size_t node, const char* property, int keys) {
    if (channels_.empty()) timeAccessor_ = buffer_.add(times_, 1, Use::Animation);
    const std::string target = JsonObject().add("node", std::to_string(node)).add("path", jsonText(property)).line();
    channels_.push_back(JsonObject().add("sampler", std::to_string(samplers_.size())).add("target", target).line());
    samplers_.push_back(
        JsonObject().add("input", std::to_string(timeAccessor_)).add("output", std::to_string(keys)).line());
  }

  const Mechanism& mechanism_;
  std::vector<Node> nodes_;
  std::vector<float> times_;
  GlbBuffer buffer_;
  int timeAccessor_ = 0;
  std::map<std::string, size_t> materialNumbers_;
  std::vector<std::string> materials_, meshes_, channels_, samplers_;
};

}  // namespace

std::string glbBytes(const Mechanism& mechanism, const std::vector<Surface>& surfaces,
                     const std::vector<JointState>& samples) {
  GlbWriter writer(mechanism);
  for (const Surface& surface : surfaces) writer.addSurface(surface);
  for (const JointState& sample : samples) writer.addKey(sample);
  return writer.finish();
}

}  // namespace loopwright
