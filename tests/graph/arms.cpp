#include "tests/graph/arms.h"

#include "core/formats/scene_file.h"
#include "core/graph/build.h"
#include "core/model/kinematics.h"
#include "tests/support/files.h"

namespace loopwright::test {
namespace {

constexpr const char* kTableHead =
    "loopwright: 1\nrobots:\n  - name: arm\n    dh:\n      radius: 0.02\n      joints:\n";

GraphScene fromFile(const std::filesystem::path& file) {
  const std::shared_ptr<const World> world = buildWorld(loadScene(file, {.visuals = false}));
  return {world, kg::findPositioning(world->mechanism, world->scene->graphFrame)};
}

}  // namespace

std::string planarArm(bool continuous) {
  return fmt::format("{0}        - {{a: 0.5{1}}}\n        - {{a: 0.4{1}}}\n", kTableHead,
                     continuous ? "" : ", limits: [!degrees -180, !degrees 180]");
}

std::string scara() {
  return std::string(kTableHead) + R"(        - {a: 0.35, d: 0.4, limits: [-2.4, 2.4]}
        - {a: 0.25, alpha: !degrees 180, limits: [-2.5, 2.5]}
        - {type: prismatic, d: 0.05, limits: [0, 0.2]}
        - {a: 0.06, d: 0.03}
)";
}

std::string offsetWristArm() {
  return std::string(kTableHead) + R"(        - {d: 0.089, alpha: !degrees 90}
        - {a: -0.425}
        - {a: -0.392}
        - {d: 0.109, alpha: !degrees 90}
        - {d: 0.095, alpha: !degrees -90}
        - {d: 0.082}
)";
}

std::string vendorArm(const std::string& model, const std::string& flange, double reach) {
  return fmt::format(R"(loopwright: 1
robots:
  - {{name: arm, model: "{0}", pose: {{xyz: [0.02, -0.01, 0], rpy: [0, 0, 0.3]}}}}
objects:
  - {{name: tool, attached_to: arm/{1}, pose: {{xyz: [0, 0, 0.09]}}, box: {{size: [0.03, 0.1, 0.16]}}}}
  - {{name: floor, pose: {{xyz: [0, 0, -0.03]}}, box: {{size: [4, 4, 0.05]}}}}
  - {{name: post, pose: {{xyz: [{2}, 0, {2}]}}, cylinder: {{radius: 0.05, length: {3}}}}}
  - {{name: wall, pose: {{xyz: [0, {3}, {2}]}}, box: {{size: [0.02, {3}, {3}]}}}}
  - {{name: ball, pose: {{xyz: [0, -{2}, {3}]}}, sphere: {{radius: 0.1}}}}
)",
                     sharedPath("robots/" + model).string(), flange, 0.6 * reach, 1.1 * reach);
}

GraphScene GraphScene::fromText(const std::string& yaml) { return fromFile(Scratch().write("scene.yaml", yaml)); }

GraphScene GraphScene::fromExample(const std::string& name) {
  return fromFile(sourcePath("assets/examples/" + name + ".yaml"));
}

std::shared_ptr<const kg::KinematicGraph> GraphScene::graph(const kg::WantedResolution& wanted) const {
  return kg::buildGraph(positioning.chain, kg::Sizer(positioning.chain).chooseWithin(wanted));
}

Vector3 GraphScene::pointAt(const kg::ArmConfig& arm) const {
  Config q = Config::Zero(world->mechanism.jointCount());
  positioning.place(arm, q);
  const Pose worldFromFrame = forwardKinematics(world->mechanism, q)[positioning.frame];
  return positioning.worldFromBase.inverse() * (worldFromFrame * positioning.pointInFrame);
}

QString refusalOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

}  // namespace loopwright::test
