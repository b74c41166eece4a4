#include <assimp/scene.h>

#include <QStandardPaths>
#include <assimp/Importer.hpp>

#include "core/formats/scene_file.h"
#include "core/model/kinematics.h"
#include "render/film/export_motion.h"
#include "tests/export/motions.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

/// A .glb as assimp reads it, played as glTF says: linearly, and along great arcs.
class Player {
 public:
  explicit Player(const std::filesystem::path& file) { scene = importer_.ReadFile(file, 0); }

  const aiScene* scene = nullptr;

  /// In the scene's own axes, z up.
  Vector3 place(const std::string& name, const Vector3& point, double seconds) const {
    aiVector3D at(point.x(), point.y(), point.z());
    for (const aiNode* node = scene->mRootNode->FindNode(name.c_str()); node; node = node->mParent)
      at = transform(*node, seconds) * at;
    return {at.x, -at.z, at.y};
  }

 private:
  template <class Key>
  static auto valueAt(std::span<Key> keys, double ticks) {
    auto value = keys.back().mValue;
    const auto next = std::ranges::upper_bound(keys, ticks, {}, &Key::mTime);
    if (next == keys.end()) return value;
    const Key& last = *(next - 1);
    Assimp::Interpolator<Key>()(value, last, *next, (ticks - last.mTime) / (next->mTime - last.mTime));
    return value;
  }

  aiMatrix4x4 transform(const aiNode& node, double seconds) const {
    const aiAnimation& animation = *scene->mAnimations[0];
    const double ticks = seconds * animation.mTicksPerSecond;
    for (const aiNodeAnim* channel : std::span(animation.mChannels, animation.mNumChannels))
      if (channel->mNodeName == node.mName)
        return {aiVector3D(1), valueAt(std::span(channel->mRotationKeys, channel->mNumRotationKeys), ticks),
                valueAt(std::span(channel->mPositionKeys, channel->mNumPositionKeys), ticks)};
    return node.mTransformation;
  }

  Assimp::Importer importer_;
};

/// How far a point of any link is from where forward kinematics puts it, at the keys and between them.
double worstError(const Player& player, const Trajectory& trajectory, int moments) {
  const Mechanism& mechanism = trajectory.world().mechanism;
  const Vector3 point(0.1, 0.2, 0.3);
  double worst = 0;
  for (int i = 0; i <= moments; ++i) {
    const double seconds = trajectory.duration() * i / moments;
    const FramePoses poses = forwardKinematics(mechanism, trajectory.at(seconds));
    for (const auto& [name, frame] : mechanism.frameByName)
      worst = std::max(worst, (player.place(name, point, seconds) - poses[frame] * point).norm());
  }
  return worst;
}

}  // namespace

class GlbTest : public QObject {
  Q_OBJECT

  Scratch scratch_;
  std::map<std::string, Trajectory> exported_;

  void add(const std::string& name, const std::shared_ptr<const World>& world, const Path& path, double rate) {
    exportMotion(world, path, {.file = scratch_.path(name), .fps = rate});
    exported_.emplace(name, Trajectory(world, path));
  }

 private slots:
  void initTestCase() {
    const auto wheel = buildWorld(loadScene(wheelScene(scratch_)));
    add("turns.glb", wheel, wheelPath({{0, 0}, {14, 1}}), 30);
    add("sparse.glb", wheel, wheelPath({{0, 0}, {14, 1}}), 0.1);
    add("still.glb", wheel, wheelPath({{1, 0}}), 30);
    const auto [arms, result] = planned(exampleFile("poles"));
    add("arms.glb", arms, result.path, 100);
    const auto [bars, flattening] = planned(exampleFile("walls"));
    add("linkage.glb", bars, flattening.path, 100);
  }

  void linksAreWhereForwardKinematicsPutsThem() {
    for (const auto& [name, trajectory] : exported_) {
      const Player player(scratch_.path(name));
      QVERIFY(player.scene);
      // With few keys the pace between them is even, but a turn still goes the right way round.
      VERIFY_NEAR(worstError(player, trajectory, 37), 0, name == "sparse.glb" ? 0.25 : 1e-3);
    }
  }

  void aLinkHasItsShapeAndItsColour() {
    const Player player(scratch_.path("turns.glb"));
    const aiMesh& spoke = *player.scene->mMeshes[player.scene->mRootNode->FindNode("wheel/spoke")->mMeshes[0]];
    const std::span vertices(spoke.mVertices, spoke.mNumVertices);
    VERIFY_NEAR(std::ranges::max(vertices, {}, &aiVector3D::x).x, 0.5, 1e-6);
    aiColor4D color;
    player.scene->mMaterials[spoke.mMaterialIndex]->Get(AI_MATKEY_BASE_COLOR, color);
    VERIFY_NEAR(color.r, 1, 1e-6);
    VERIFY_NEAR(color.b, 0.214, 1e-3);  // glTF's colours are linear.
  }

  void khronosValidatorFindsNothing() {
    const std::string validator = QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation).toStdString() +
                                  "/loopwright/npm/node_modules/gltf-validator";
    if (!std::filesystem::exists(validator)) QSKIP("gltf-validator is not installed; ./run test installs it");
    for (const auto& [name, trajectory] : exported_)
      VERIFY_DONE(run("node", {sourcePath("tests/export/validate_gltf.js"), validator, scratch_.path(name)}));
  }
};

LOOPWRIGHT_SUITE(GlbTest)
#include "glb_test.moc"
