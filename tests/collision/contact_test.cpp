#include "core/collision/checker.h"
#include "core/collision/model.h"
#include "core/model/joint_space.h"
#include "tests/collision/fcl_judge.h"
#include "tests/collision/meshes.h"
#include "tests/model/instruction_sets.h"
#include "tests/model/random_robot.h"
#include "tests/support/suite.h"

using namespace loopwright;
using enum JointType;

namespace {

const std::vector<Shape>& shapes() {
  static const std::vector<Shape> all{Box{{0.3, 0.1, 0.02}}, Sphere{0.08}, Cylinder{0.07, 0.2}, Capsule{0.02, 0.3},
                                      test::torus(0.15, 0.03, 16, 6)};
  return all;
}

/// One shape on a floating joint, and another fixed at the origin.
Mechanism twoBodies(const Shape& moving, const Shape& fixed) {
  const RobotModel model{.root = "base",
                         .links = {{"base"}, {.name = "body", .collisions = {{.shape = moving}}}},
                         .joints = {{"free", Floating, "base", "body"}}};
  return compile({.robots = {test::robotOf("r", model)}, .objects = {{.name = "obstacle", .shape = fixed}}});
}

/// An arm with a shape on each link, among obstacles.
Mechanism clutter(Random& random, int links, int obstacles, double size) {
  std::vector<JointType> types(links, Revolute);
  types[1] = Prismatic;
  RobotModel model = test::randomChain(random, types);
  for (RobotLink& link : model.links)
    link.collisions = {{test::randomPlacement(random, 0.05).pose(), shapes()[random.index(5)]}};
  for (RobotJoint& joint : model.joints) joint.parentFromJoint.translation() *= size;
  Scene scene{.robots = {test::robotOf("r", model)}};
  for (int i = 0; i < obstacles; ++i)
    scene.objects.push_back({"o" + std::to_string(i), "", test::randomPlacement(random, size), shapes()[i % 5]});
  return compile(scene);
}

Config poseNearOrigin(Random& random) {
  const Placement placement = test::randomPlacement(random, 0.2);
  return (Config(6) << placement.xyz, placement.rpy).finished();
}

bool provenFree(CollisionChecker& checker, const Config& from, const Config& to) {
  VectorList ends(static_cast<int>(from.size()));
  ends.append(from);
  ends.append(to);
  return !checker.firstTouch(ends);
}

}  // namespace

class ContactTest : public QObject {
  Q_OBJECT

 private slots:
  void everyPairOfShapesAgreesWithFcl() {
    Random random(1);
    for (const Shape& moving : shapes())
      for (const Shape& fixed : shapes()) {
        const Mechanism mechanism = twoBodies(moving, fixed);
        const CollisionModel model(mechanism);
        CollisionChecker checker(model);
        const test::FclJudge judge(mechanism);
        int touching = 0;
        for (int trial = 0; trial < 150; ++trial) {
          const Config q = poseNearOrigin(random);
          const FramePoses poses = forwardKinematics(mechanism, q);
          const double distance = nearestPair(model, poses).distance;
          touching += distance == 0 ? 1 : 0;
          QCOMPARE(checker.isFree(q), judge.isFree(poses));
          QCOMPARE(distance > 0, judge.isFree(poses));
          if (distance > 0 && trial < 30) VERIFY_NEAR(distance, judge.distance(poses), 1e-4);
        }
        QVERIFY(touching > 5 && touching < 145);
      }
  }

  void theFastTestAgreesWithBulletAtTheBrinkOfContact() {
    Random random(2);
    for (const double clearance : {0.0, 0.01})
      for (const Shape& moving : shapes())
        for (const Shape& fixed : shapes()) {
          Mechanism mechanism = twoBodies(moving, fixed);
          mechanism.clearance = clearance;
          const CollisionModel model(mechanism);
          CollisionChecker checker(model);
          for (int trial = 0; trial < 40; ++trial) {
            Config free = poseNearOrigin(random), blocked = poseNearOrigin(random);
            if (!checker.isFree(free) || checker.isFree(blocked)) continue;
            while ((free - blocked).norm() > 1e-7) {
              const Config middle = (free + blocked) / 2;
              (checker.isFree(middle) ? free : blocked) = middle;
            }
            for (const Config& q : {free, blocked})
              VERIFY_NEAR(nearestPair(model, forwardKinematics(mechanism, q)).distance, clearance, 1e-6);
          }
        }
  }

  void batchesAgreeWithFclOnEveryInstructionSet() {
    Random random(3);
    // The second has so many links that they get a tree of their own.
    for (const Mechanism& mechanism : {clutter(random, 6, 30, 1.3), clutter(random, 60, 10, 3.2)}) {
      const CollisionModel model(mechanism);
      const test::FclJudge judge(mechanism);
      VectorList configs(mechanism.jointCount());
      configs.resize(300);
      std::vector<int> blocked;
      for (int i = 0; i < configs.size(); ++i) {
        drawJoints(mechanism, random, configs[i]);
        if (!judge.isFree(forwardKinematics(mechanism, configs[i]))) blocked.push_back(i);
      }
      QVERIFY2(blocked.size() > 10 && blocked.size() < 290, qPrintable(QString::number(blocked.size())));
      test::onEveryInstructionSet([&] {
        CollisionChecker checker(model);
        std::vector<int> found;
        for (int i = 0; (i = checker.firstBlocked(configs, i, configs.size())) < configs.size(); ++i)
          found.push_back(i);
        QCOMPARE(found, blocked);
        VectorList batch = configs;
        batch.resize(kLanes);
        constexpr unsigned kWanted = 0b11011101;
        unsigned expected = 0;
        for (const int index : blocked) expected |= index < kLanes ? 1U << index : 0;
        QCOMPARE(checker.blockedAmong(batch, kWanted), expected & kWanted);
      });
    }
  }

  void aConcaveMeshKeepsItsHole() {
    const Mechanism mechanism = twoBodies(test::torus(0.15, 0.03, 32, 8), Cylinder{0.11, 1});
    const CollisionModel model(mechanism);
    CollisionChecker checker(model);
    const Config below = (Config(6) << 0, 0, -0.8, 0, 0, 0).finished();
    QVERIFY(provenFree(checker, below, (Config(6) << 0, 0, 0.8, 0, 0, 5).finished()));
    QVERIFY(!provenFree(checker, below, (Config(6) << 0.02, 0, 0.8, 0, 0, 0).finished()));
  }

  void aPointCloudIsItsVoxels() {
    const auto centres =
        std::make_shared<std::vector<Vector3>>(std::vector<Vector3>{{0.2, 0, 0}, {-0.2, 0, 0}, {0, 0.3, 0}});
    const Mechanism mechanism = twoBodies(Sphere{0.05}, PointCloudShape{.voxel = 0.1, .centres = centres});
    const CollisionModel model(mechanism);
    VERIFY_NEAR(nearestPair(model, forwardKinematics(mechanism, Config::Zero(6))).distance, 0.1, 1e-9);
    QVERIFY(CollisionChecker(model).isFree(0.099 * Config::Unit(6, 0)));
    QVERIFY(!CollisionChecker(model).isFree(0.101 * Config::Unit(6, 0)));
  }

  void aBallMeetsACloudWhereItMeetsAVoxel() {
    constexpr double kRadius = 0.05, kVoxel = 0.04;
    Random random(3);
    for (const int count : {1, 2, 3, 300}) {
      // A slanting sheet, so that the boxes round its voxels are not square to them.
      const auto centres = std::make_shared<std::vector<Vector3>>();
      for (int i = 0; i < count; ++i) {
        const Vector3 point = test::randomPlacement(random, 0.5).xyz;
        centres->emplace_back(point.x(), point.y(), 0.6 * point.x() - 0.3 * point.y());
      }
      const Mechanism mechanism = twoBodies(Sphere{kRadius}, PointCloudShape{.voxel = kVoxel, .centres = centres});
      const CollisionModel model(mechanism);
      CollisionChecker checker(model);
      int touching = 0;
      for (int trial = 0; trial < 400; ++trial) {
        Config q = Config::Zero(6);
        q.head<3>() = (*centres)[random.index(count)] + test::randomPlacement(random, 0.08).xyz;
        double gap = HUGE_VAL;
        for (const Vector3& centre : *centres)
          gap = std::min(gap, ((q.head<3>() - centre).array().abs() - kVoxel / 2).max(0).matrix().norm() - kRadius);
        touching += gap <= 0 ? 1 : 0;
        QCOMPARE(checker.isFree(q), gap > 0);
      }
      QVERIFY(touching > 40 && touching < 360);
    }
  }

  void aProofAgreesWithDenseSampling() {
    Random random(4);
    int proven = 0, refuted = 0;
    for (int scene = 0; scene < 12; ++scene) {
      const Mechanism mechanism = clutter(random, 6, 30, 1.1);
      const CollisionModel model(mechanism);
      CollisionChecker checker(model);
      VectorList samples(6);
      samples.resize(2001);
      Config from(6), to(6);
      for (int trial = 0; trial < 150; ++trial) {
        drawJoints(mechanism, random, from);
        drawJoints(mechanism, random, to);
        to = from + (to - from) * random.uniform(0, 0.3);
        if (!checker.isFree(from) || !checker.isFree(to)) continue;
        for (int i = 0; i < samples.size(); ++i)
          for (int j = 0; j < 6; ++j) samples.data(i)[j] = std::lerp(from.data()[j], to.data()[j], i / 2000.0);
        const bool free = checker.firstBlocked(samples, 0, samples.size()) == samples.size();
        QCOMPARE(provenFree(checker, from, to), free);
        ++(free ? proven : refuted);
      }
    }
    QVERIFY2(proven > 50 && refuted > 20, qPrintable(QString("%1 and %2").arg(proven).arg(refuted)));
  }

  void movingAnObstacleFitsNothingAnew() {
    const Mechanism before = twoBodies(shapes().back(), test::torus(0.3, 0.03, 8, 4));
    Mechanism after = before;
    after.frames.back().parentFromJoint.translation().x() = 1;
    const CollisionModel first(before);
    QCOMPARE(first.freshFits(), 2);
    QCOMPARE(CollisionModel(after, &first).freshFits(), 0);
    after.bodies.back().shape = test::torus(0.4, 0.03, 8, 4);
    QCOMPARE(CollisionModel(after, &first).freshFits(), 1);
  }
};

LOOPWRIGHT_SUITE(ContactTest)
#include "contact_test.moc"
