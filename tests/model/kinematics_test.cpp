#include "core/model/kinematics.h"

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainjnttojacsolver.hpp>

#include "core/model/joint_space.h"
#include "core/model/lane_chain.h"
#include "tests/model/instruction_sets.h"
#include "tests/model/kdl_chain.h"
#include "tests/model/random_robot.h"
#include "tests/support/suite.h"

using namespace loopwright;
using enum JointType;

namespace {

KDL::Chain kdlChain(const RobotModel& model) {
  KDL::Chain chain;
  for (const RobotJoint& joint : model.joints) {
    chain.addSegment(test::fixedSegment(joint.parentFromJoint));
    if (joint.type != Fixed)
      chain.addSegment(test::movingSegment(joint.type == Prismatic ? Motion::Slides : Motion::Turns, joint.axis));
  }
  return chain;
}

/// Every kind of joint, a mimic, and a run of parallel axes.
Mechanism motley(Random& random) {
  RobotModel model =
      test::randomChain(random, {Floating, Revolute, Revolute, Prismatic, Continuous, Fixed, Planar, Revolute});
  model.joints[2].parentFromJoint.linear().setIdentity();
  model.joints[2].axis = -model.joints[1].axis;
  model.joints[7].mimic = Mimic{"joint2", -0.7, 0.2};
  return compile({.robots = {test::robotOf("arm", model, test::randomPlacement(random, 1))}});
}

Config drawn(const Mechanism& mechanism, Random& random) {
  Config q(mechanism.jointCount());
  drawJoints(mechanism, random, q);
  return q;
}

}  // namespace

class KinematicsTest : public QObject {
  Q_OBJECT

 private slots:
  void posesAndJacobiansEqualKdls() {
    Random random(1);
    for (int trial = 0; trial < 20; ++trial) {
      const RobotModel model = test::randomChain(random, {Revolute, Prismatic, Fixed, Continuous, Revolute, Fixed});
      const Mechanism mechanism = compile({.robots = {test::robotOf("arm", model)}});
      const KDL::Chain chain = kdlChain(model);
      KDL::JntArray q(4);
      q.data = drawn(mechanism, random);
      KDL::Frame expected;
      KDL::Jacobian expectedJacobian(4);
      KDL::ChainFkSolverPos_recursive(chain).JntToCart(q, expected);
      KDL::ChainJntToJacSolver(chain).JntToJac(q, expectedJacobian);

      const int tip = frameNamed(mechanism, "arm/link6");
      const FramePoses poses = forwardKinematics(mechanism, q.data);
      for (int i = 0; i < 12; ++i) VERIFY_NEAR(poses[tip](i / 4, i % 4), expected(i / 4, i % 4), 1e-12);
      VERIFY_NEAR((frameJacobian(mechanism, poses, tip, poses[tip].translation()) - expectedJacobian.data).norm(), 0,
                  1e-12);
    }
  }

  void aFloatingJointsValuesAreItsPlacement() {
    Random random(2);
    RobotModel model = test::randomChain(random, {Floating});
    model.joints[0].parentFromJoint.setIdentity();
    const Mechanism mechanism = compile({.robots = {test::robotOf("body", model)}});
    const Placement placement = test::randomPlacement(random, 1);
    const Config q = (Config(6) << placement.xyz, placement.rpy).finished();
    QVERIFY(forwardKinematics(mechanism, q).back().isApprox(placement.pose()));
    QCOMPARE(mechanism.joints[3].name, "body/joint1.roll");
  }

  void rpySurvivesARoundTripAtARightAnglePitch() {
    for (const double pitch : {0.3, kPi / 2, -kPi / 2, kPi / 2 - 1e-9}) {
      const Matrix3 rotation = rotationFromRpy({0.4, pitch, -2});
      VERIFY_NEAR((rotationFromRpy(rpyFromRotation(rotation)) - rotation).norm(), 0, 1e-11);
    }
  }

  void lanesAgreeWithPlainKinematics() {
    Random random(3);
    const Mechanism mechanism = motley(random);
    const LaneChain chain(mechanism);
    VectorList configs(mechanism.jointCount());
    for (int lane = 0; lane < 7; ++lane) configs.append(Config(drawn(mechanism, random) * (1 + lane)));
    test::onEveryInstructionSet([&] {
      LaneKinematics kinematics(chain);
      kinematics.load(configs.data(), configs.width(), configs.size());
      kinematics.compute(configs.size());
      for (int lane = 0; lane < configs.size(); ++lane) {
        const FramePoses poses = forwardKinematics(mechanism, configs[lane]);
        for (size_t frame = 0; frame < poses.size(); ++frame)
          VERIFY_NEAR((kinematics.pose(chain.frames[frame], lane) - rigidOf(poses[frame])).norm(), 0, 1e-12);
      }
    });
  }

  void ratesBoundFiniteDifferences() {
    Random random(4);
    for (int trial = 0; trial < 40; ++trial) {
      const Mechanism mechanism = motley(random);
      const LaneChain chain(mechanism);
      const Config from = drawn(mechanism, random);
      Config to = from;
      // Only a few joints move, so that the bound is nearly reached.
      for (int i = 0; i < 3; ++i) to[random.index(mechanism.jointCount())] += random.uniform(-1, 1);
      std::vector<LinkRates> rates;
      boundRates(chain, from.data(), to.data(), rates);
      const double h = 1e-2, time = random.uniform(2 * h, 1 - 2 * h);
      const auto tip = [&](double steps) -> Vector3 {
        return forwardKinematics(mechanism, from + (time + steps * h) * (to - from)).back().translation();
      };
      const LaneChain::Anchor& anchor = chain.frames.back();
      const double radius = anchor.linkFromAnchor.col(3).norm();
      QVERIFY((tip(1) - 2 * tip(0) + tip(-1)).norm() / (h * h) <= rates[anchor.link].accelerationAt(radius) + 1e-6);
      QVERIFY((tip(1.5) - 3 * tip(0.5) + 3 * tip(-0.5) - tip(-1.5)).norm() / (h * h * h) <=
              rates[anchor.link].jerkAt(radius) + 1e-6);
    }
  }
};

LOOPWRIGHT_SUITE(KinematicsTest)
#include "kinematics_test.moc"
