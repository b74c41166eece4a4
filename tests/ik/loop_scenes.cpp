#include "tests/ik/loop_scenes.h"

#include "core/formats/scene_file.h"
#include "core/model/joint_space.h"
#include "core/model/linkage_generator.h"
#include "core/model/projector.h"
#include "tests/support/files.h"

namespace loopwright::test {
namespace {

/// Builds a scene of one robot without geometry. Links are numbered from the base, which is 0.
class Sketch {
 public:
  Sketch() {
    model_->root = "0";
    model_->links.push_back({"0"});
  }

  /// Adds a joint for each letter, `length` along x from the last, and returns the last link. `x`, `y` and `z` turn
  /// about that axis, `u` turns about y where the joint before it is, `p` slides along x, and `r` turns about any axis.
  int chain(int link, const std::string& letters, double length, double firstLength) {
    for (const char letter : letters) {
      RobotJoint joint{.name = "j" + std::to_string(model_->links.size()), .type = JointType::Continuous};
      joint.parent = std::to_string(link);
      link = static_cast<int>(model_->links.size());
      joint.child = std::to_string(link);
      joint.parentFromJoint.translation().x() = letter == 'u' ? 0 : std::exchange(firstLength, length);
      joint.axis = Vector3::Unit(letter == 'z' ? 2 : letter == 'y' || letter == 'u' ? 1 : 0);
      if (letter == 'r') joint.axis = Vector3(0.1, random_.normal(), random_.normal()).normalized();
      if (letter == 'p') std::tie(joint.type, joint.lower, joint.upper) = std::tuple(JointType::Prismatic, -0.1, 0.4);
      model_->links.push_back({joint.child});
      model_->joints.push_back(joint);
    }
    return link;
  }

  void close(ClosureType type, int a, double alongA, int b, double alongB) {
    // A ball does not mind how its frames are turned.
    const Vector3 rpy = type == ClosureType::Spherical ? Vector3(0.3, 1, 2) : Vector3::Zero();
    model_->loops.push_back({"cut" + std::to_string(model_->loops.size() + 1),
                             type,
                             {std::to_string(a), {{alongA, 0, 0}, rpy}},
                             {std::to_string(b), {{alongB, 0, 0}}}});
  }

  RobotModel& model() { return *model_; }
  Scene scene() const {
    return {.robots = {{.name = "loop", .pose = {{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}}, .model = model_}}};
  }

 private:
  std::shared_ptr<RobotModel> model_ = std::make_shared<RobotModel>();
  Random random_{1};
};

Scene twoChains(const std::string& first, const std::string& second, ClosureType type) {
  Sketch sketch;
  const int a = sketch.chain(0, first, 0.3, 0), b = sketch.chain(0, second, 0.25, 0.5);
  sketch.close(type, a, 0.2, b, 0.15);
  return sketch.scene();
}

Scene mimicked() {
  Sketch sketch;
  sketch.close(ClosureType::Fixed, sketch.chain(0, "zzzzzz", 0.3, 0), 0.2, 0, 0.5);
  sketch.model().joints[1].mimic = Mimic{"j1", -1, 0.2};
  return sketch.scene();
}

Scene ladder() {
  Sketch sketch;
  for (int rung = 0, base = 0; rung < 3; ++rung) {
    const int last = sketch.chain(base, "zzzz", 0.3, 0.05);
    sketch.close(ClosureType::Revolute, last, 0.3, base, 0.25);
    base = last - 2;
  }
  return sketch.scene();
}

Scene bars(int dimension) {
  LinkageSpec linkage{.name = "bars", .dimension = dimension};
  linkage.bars = generateBars({"ladder", {{"bars", 720}, {"loops", 120}}});
  return {.linkages = {linkage}};
}

Scene example(const std::string& name) {
  return loadScene(sourcePath("assets/examples/" + name + ".yaml"), {.visuals = false});
}

Scene platform() {
  Scene scene = example("unhook");
  scene.objects.clear();
  scene.closures.clear();
  scene.queries.clear();
  for (const SceneRobot& arm : scene.robots) {
    const Placement grasp{0.148 * arm.pose.xyz.normalized(), arm.pose.rpy};
    scene.closures.push_back({arm.name + "_grasp", ClosureType::Fixed, {"load/body", grasp}, {arm.name + "/flange"}});
  }
  const RobotModel load{"load", "base", {{"base"}, {"body"}}, {{"free", JointType::Floating, "base", "body"}}};
  scene.robots.push_back({.name = "load",
                          .limits = {{"free.x", {-0.5, 0.5}}, {"free.y", {-0.5, 0.5}}, {"free.z", {-0.4, 1}}},
                          .model = std::make_shared<RobotModel>(load)});
  return scene;
}

}  // namespace

Scene longLoop(int bars, bool planar) {
  Sketch sketch;
  std::string letters;
  for (int i = 0; i < bars; ++i) letters += planar ? "z" : "zu";
  sketch.close(planar ? ClosureType::Revolute : ClosureType::Spherical, sketch.chain(0, letters, 0.1, 0), 0.1, 0, 0.2);
  return sketch.scene();
}

Scene loopScene(const std::string& name) {
  if (name == "pinned") return twoChains("zzz", "zzzzz", ClosureType::Revolute);
  if (name == "balled") return twoChains("zzzz", "zzzz", ClosureType::Spherical);
  if (name == "slider") return twoChains("zpzz", "zzzpz", ClosureType::Fixed);
  if (name == "skew") return twoChains("rrrrrrr", "r", ClosureType::Fixed);
  if (name == "mimicked") return mimicked();
  if (name.ends_with("_bars")) return bars(name == "flat_bars" ? 2 : 3);
  if (name == "ladder") return ladder();
  if (name == "spatial_ring") return longLoop(7, false);
  return name == "platform" ? platform() : example(name);
}

Config closedConfig(const Mechanism& mechanism, Random& random) {
  Projector projector(mechanism);
  Config q(mechanism.jointCount());
  for (int attempt = 0; attempt < 10'000; ++attempt) {
    drawJoints(mechanism, random, q);
    if (projector.project(q)) return q;
  }
  throw std::runtime_error("the mechanism does not close");
}

bool isClosed(const Mechanism& mechanism, const ConfigView& q, double tolerance) {
  return widestGap(mechanism, forwardKinematics(mechanism, q.head(mechanism.jointCount())))
      .within({tolerance, tolerance});
}

}  // namespace loopwright::test
