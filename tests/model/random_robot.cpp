#include "tests/model/random_robot.h"

namespace loopwright::test {

Vector3 randomVector(Random& random, double size) {
  return {random.uniform(-size, size), random.uniform(-size, size), random.uniform(-size, size)};
}

Placement randomPlacement(Random& random, double size) {
  return {randomVector(random, size), randomVector(random, kPi)};
}

RobotModel randomChain(Random& random, const std::vector<JointType>& types) {
  RobotModel model{.root = "link0", .links = {{"link0"}}};
  for (const JointType type : types) {
    const std::string number = std::to_string(model.links.size());
    const double limit = type == JointType::Prismatic ? 0.3 : 3;
    model.joints.push_back({"joint" + number, type, model.links.back().name, "link" + number,
                            randomPlacement(random, 0.3).pose(), randomVector(random, 1).normalized(), -limit, limit});
    model.links.push_back({"link" + number});
  }
  return model;
}

SceneRobot robotOf(const std::string& name, RobotModel model, const Placement& pose) {
  return {.name = name, .pose = pose, .model = std::make_shared<RobotModel>(std::move(model))};
}

}  // namespace loopwright::test
