#include "core/model/mechanism.h"
#include "tests/model/random_robot.h"
#include "tests/support/suite.h"

using namespace loopwright;
using enum JointType;

class CompileTest : public QObject {
  Q_OBJECT

  Random random_{1};

  static QString refusal(const Scene& scene) {
    try {
      compile(scene);
    } catch (const InputError& error) {
      return error.what();
    }
    return {};
  }

 private slots:
  void jointsGoDepthFirstWithSiblingsByName() {
    RobotModel model = test::randomChain(random_, {Revolute, Revolute, Revolute});
    model.joints[0].name = "b";
    model.joints[1].name = "z";
    model.joints[2].name = "c";
    model.joints[2].parent = "link0";
    QCOMPARE(jointNames(compile({.robots = {test::robotOf("r", model)}})),
             (std::vector<std::string>{"r/b", "r/z", "r/c"}));
  }

  void pairsFollowTheContactRules() {
    const RobotModel model = test::randomChain(random_, {Revolute, Fixed, Revolute, Planar, Revolute});
    const Mechanism mechanism = compile({
        .robots = {test::robotOf("a", model), test::robotOf("b", model)},
        .objects = {{.name = "floor"}, {.name = "tool", .attachedTo = "a/link5"}},
        .closures = {{"grasp", ClosureType::Fixed, {"tool"}, {"b/link5"}},
                     {"pin", ClosureType::Spherical, {"b/link3"}, {"world"}}},
        .allowedContacts = {{"a/link1", "b/link1"}},
    });
    const auto tested = [&](const char* a, const char* b) {
      return testedForContact(mechanism, frameNamed(mechanism, a), frameNamed(mechanism, b));
    };
    QVERIFY(!tested("a/link1", "a/link2"));  // One part.
    QVERIFY(!tested("a/link1", "a/link3"));  // One joint apart.
    QVERIFY(!tested("a/link3", "a/link4"));  // A planar joint is one joint.
    QVERIFY(!tested("tool", "a/link4"));
    QVERIFY(!tested("a/link5", "b/link5"));  // Joined by a closure.
    QVERIFY(!tested("a/link0", "floor"));    // Both immobile.
    QVERIFY(!tested("a/link1", "b/link1"));  // Listed,
    QVERIFY(tested("a/link2", "b/link1"));   // which does not extend to the rest of the part.
    QVERIFY(tested("a/link1", "floor"));
    QVERIFY(tested("b/link3", "floor"));  // A closure to the world exempts no obstacle.
    QVERIFY(tested("a/link0", "a/link3"));
    QVERIFY(tested("tool", "b/link4"));
  }

  void aContinuousJointWrapsUnlessAFollowerWouldJump() {
    RobotModel model = test::randomChain(random_, {Continuous, Continuous, Continuous});
    model.joints[2].mimic = Mimic{"joint2", 0.5, 0};
    const Mechanism mechanism = compile({.robots = {test::robotOf("r", model)}});
    QCOMPARE(mechanism.jointCount(), 2);
    QVERIFY(mechanism.joints[0].wraps && !mechanism.joints[1].wraps);
  }

  void faultsNameTheirPlace() {
    RobotModel model = test::randomChain(random_, {Revolute, Revolute});
    Scene scene{.robots = {test::robotOf("r", model)},
                .objects = {{.name = "cup", .attachedTo = "r/lnk2", .place = {"s.yaml", 7}}}};
    QCOMPARE(refusal(scene), "s.yaml:7: there is no frame 'r/lnk2'; did you mean 'r/link2'?");
    scene.objects = {{.name = "cup"}, {.name = "cup"}};
    QVERIFY(refusal(scene).contains("'cup' is already taken"));
    scene.objects = {};
    scene.robots[0].limits["joint3"] = {0, 1};
    QVERIFY(refusal(scene).contains("no independent joint 'joint3'"));
    model.joints[0].mimic = Mimic{"joint2"};
    model.joints[1].mimic = Mimic{"joint1"};
    QVERIFY(refusal({.robots = {test::robotOf("r", model)}}).contains("leads to no independent joint"));
  }
};

LOOPWRIGHT_SUITE(CompileTest)
#include "compile_test.moc"
