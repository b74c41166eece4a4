#include "core/model/closure_proof.h"
#include "core/model/joint_space.h"
#include "core/model/lane_projector.h"
#include "core/model/projector.h"
#include "tests/model/instruction_sets.h"
#include "tests/model/random_robot.h"
#include "tests/support/suite.h"

using namespace loopwright;
using enum JointType;

namespace {

constexpr std::array kTypes{ClosureType::Fixed, ClosureType::Revolute, ClosureType::Spherical};

/// Two arms whose tips are joined, closed at zero.
Mechanism joinedArms(Random& random, ClosureType type) {
  RobotModel left = test::randomChain(random, {Revolute, Prismatic, Revolute, Continuous, Revolute, Revolute});
  left.joints[5].mimic = Mimic{"joint1", 0.5, 0};
  Scene scene{.robots = {test::robotOf("left", left),
                         test::robotOf("right",
                                       test::randomChain(random, {Revolute, Revolute, Revolute, Revolute, Revolute}))}};
  const Mechanism open = compile(scene);
  const FramePoses poses = forwardKinematics(open, Config::Zero(open.jointCount()));
  const Placement grasp = test::randomPlacement(random, 0.2);
  const Pose inRight = poses.back().inverse() * poses[frameNamed(open, "left/link6")] * grasp.pose();
  scene.closures.push_back({"grasp", type, {"left/link6", grasp}, {"right/link5", Placement::from(inRight)}});
  return compile(scene);
}

/// A regular pentagon in a tilted plane: six equations, of which three repeat the others.
Mechanism planarLoop() {
  Random random(1);
  RobotModel model = test::randomChain(random, {Revolute, Revolute, Revolute, Revolute, Revolute});
  for (RobotJoint& joint : model.joints) {
    joint.parentFromJoint = Placement{{0.3, 0, 0}, {0, 0, kTurn / 5}}.pose();
    joint.axis = Vector3::UnitZ();
  }
  return compile({.robots = {test::robotOf("loop", model, test::randomPlacement(random, 1))},
                  .closures = {{"pin", ClosureType::Fixed, {"loop/link5"}, {"loop/link0"}}}});
}

Config nearZero(const Mechanism& mechanism, Random& random, double size) {
  return Config::NullaryExpr(mechanism.jointCount(), [&] { return random.uniform(-size, size); });
}

bool isClosed(const Mechanism& mechanism, const ConfigView& q) {
  return widestGap(mechanism, forwardKinematics(mechanism, q)).within(kGapAtWaypoints) && withinLimits(mechanism, q);
}

}  // namespace

class ClosureTest : public QObject {
  Q_OBJECT

 private slots:
  void jacobianEqualsFiniteDifferences() {
    Random random(1);
    for (const ClosureType type : kTypes)
      for (const double size : {0.0, 0.1, 1.0}) {
        const Mechanism mechanism = joinedArms(random, type);
        const Config q = nearZero(mechanism, random, size);
        Eigen::MatrixXd jacobian;
        closureJacobian(mechanism, mechanism.closures, forwardKinematics(mechanism, q), jacobian);
        for (int joint = 0; joint < q.size(); ++joint) {
          const Config nudge = 1e-6 * Config::Unit(q.size(), joint);
          Eigen::VectorXd ahead, behind;
          closureResidual(mechanism.closures, forwardKinematics(mechanism, q + nudge), ahead);
          closureResidual(mechanism.closures, forwardKinematics(mechanism, q - nudge), behind);
          VERIFY_NEAR(((ahead - behind) / 2e-6 - jacobian.col(joint)).norm(), 0, 1e-6);
        }
      }
  }

  void mobilityCountsOnlyIndependentEquations() {
    Random random(2);
    QCOMPARE(mobility(planarLoop()), 2);
    for (const ClosureType type : kTypes) QCOMPARE(mobility(joinedArms(random, type)), 10 - equationCount(type));
  }

  void bothProjectorsCloseLoops() {
    Random random(3);
    std::vector<Mechanism> mechanisms{planarLoop()};
    for (const ClosureType type : kTypes) mechanisms.push_back(joinedArms(random, type));
    for (const Mechanism& mechanism : mechanisms) {
      VectorList open(mechanism.jointCount());
      for (int lane = 0; lane < kLanes; ++lane) {
        Config q = nearZero(mechanism, random, 0.2);
        open.append(q);
        QVERIFY(Projector(mechanism).project(q) && isClosed(mechanism, q));
      }
      const LaneClosures closures(mechanism);
      test::onEveryInstructionSet([&] {
        VectorList configs = open;
        QCOMPARE(LaneProjector(closures).project(configs, 0, kLanes, {}), 0xFFU);
        for (int lane = 0; lane < kLanes; ++lane) QVERIFY(isClosed(mechanism, configs[lane]));
      });
    }
  }

  void aJointAtItsLimitStaysThereWhileTheOthersClose() {
    Mechanism mechanism = planarLoop();
    mechanism.joints[0].lower = 0.3;
    Config q = Config::Zero(5);
    QVERIFY(Projector(mechanism).project(q) && isClosed(mechanism, q));
    VERIFY_NEAR(q[0], 0.3, 1e-2);
  }

  void aLoopThatCannotCloseFails() {
    Mechanism mechanism = planarLoop();
    mechanism.closures[0].offsetB.translation().x() = 5;
    Config q = Config::Zero(5);
    QVERIFY(!Projector(mechanism).project(q));
  }

  void theProvenOpeningBoundsEverySample() {
    Random random(4);
    for (const ClosureType type : kTypes) {
      const Mechanism mechanism = joinedArms(random, type);
      const LaneChain chain(mechanism);
      ClosureProof proof(mechanism, chain);
      for (int trial = 0; trial < 20; ++trial) {
        VectorList ends(mechanism.jointCount());
        for (int i = 0; i < 2; ++i) {
          Config q = nearZero(mechanism, random, 0.01 * (trial + 1));
          QVERIFY(Projector(mechanism).project(q));
          ends.append(q);
        }
        const ClosureProof::Opening opening = proof.openings(ends, {0}).front();
        const double share = opening.halfway + opening.remainder;
        for (int i = 1; i < 20; ++i) {
          const FramePoses poses = forwardKinematics(mechanism, ends[0] + (ends[1] - ends[0]) * i / 20.0);
          QVERIFY(widestGap(mechanism, poses)
                      .within({share * kGapBetweenWaypoints.metres, share * kGapBetweenWaypoints.radians}));
        }
      }
    }
  }
};

LOOPWRIGHT_SUITE(ClosureTest)
#include "closure_test.moc"
