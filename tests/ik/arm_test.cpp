#include "core/ik/arm.h"

#include "core/formats/scene_file.h"
#include "core/model/joint_space.h"
#include "core/model/kinematics.h"
#include "tests/ik/generated_arms.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

struct Subject {
  Mechanism mechanism;
  int tip = 0;

  Pose tipAt(const Config& q) const { return forwardKinematics(mechanism, q)[tip]; }
  Config draw(Random& random) const {
    Config q(mechanism.jointCount());
    drawJoints(mechanism, random, q);
    return q;
  }
};

Subject generated(const std::string& recipe, Random& random, bool reversed = false, double error = 0) {
  Mechanism mechanism = generatedArm(recipe, random, reversed, error);
  const int tip = static_cast<int>(mechanism.frames.size()) - 1;
  return {std::move(mechanism), tip};
}

Subject vendorArm(const std::string& file, const std::string& tip) {
  Mechanism mechanism = compile(loadScene(sharedPath("robots/" + file), {.visuals = false}));
  const int frame = frameNamed(mechanism, tip);
  return {std::move(mechanism), frame};
}

const char* const kIrb120 = "abb_irb120_support/urdf/irb120_3_58.urdf";
const char* const kUr5e = "ur_description/urdf/ur5e.urdf";

/// The original may be missing only within `excused` of a singularity.
void checkRoundTrips(const Subject& subject, const Arm& arm, int count, double excused, Random& random) {
  FramePoses poses;
  for (int i = 0; i < count; ++i) {
    const Config original = subject.draw(random);
    const Pose goal = subject.tipAt(original);
    Config reference = original;
    for (const int joint : arm.solvedJoints()) reference[joint] = 0;
    double nearest = 1;
    // A UR has hundreds of whole-turn copies, so most rounds list one solution for each branch.
    const bool copies = i % 100 == 0;
    for (const Config& solution : arm.solve(goal, reference, copies)) {
      forwardKinematics(subject.mechanism, solution, poses);
      VERIFY_NEAR(poseError(poses[subject.tip], goal), 0, 1e-9);
      QVERIFY(!copies || withinLimits(subject.mechanism, solution));
      nearest = std::min(nearest, jointError(solution, original, !copies));
    }
    const double margin = arm.marginOf(original);
    if (margin >= excused)
      QVERIFY2(nearest < 1e-5, qPrintable(QString("off by %1 at margin %2").arg(nearest).arg(margin)));
  }
}

}  // namespace

class ArmTest : public QObject {
  Q_OBJECT

 private slots:
  void solvesGeneratedArms_data() {
    QTest::addColumn<QString>("geometry");
    for (const char* recipe : {"RLL", "SNL", "RSN", "SSN", "RLLL"}) QTest::newRow(recipe) << "planar";
    for (const char* recipe : {"RRLRMW", "RMRRMW", "RRRRMW", "RMPRMW", "PPPRMW", "RLPRMW", "RMRMWR", "RMWRRMW"}) {
      QTest::newRow(recipe) << "spherical wrist";
    }
    for (const char* recipe : {"RRLLRM", "RLLRRM"}) QTest::newRow(recipe) << "three parallel axes";
  }

  void solvesGeneratedArms() {
    QFETCH(QString, geometry);
    Random random(1);
    for (int i = 0; i < 10 && !QTest::currentTestFailed(); ++i) {
      const Subject subject = generated(QTest::currentDataTag(), random, i % 2 == 1);
      const std::optional<Arm> arm = Arm::find(subject.mechanism, subject.tip);
      QVERIFY(arm);
      QCOMPARE(QString::fromStdString(arm->geometry()), geometry);
      checkRoundTrips(subject, *arm, 1000, 0, random);
    }
  }

  void polishesRoundedArms() {
    Random random(2);
    for (const char* recipe : {"RLL", "RRLRMW", "RMRRMW", "RRLLRM"}) {
      const Subject subject = generated(recipe, random, false, 1e-4);
      const std::optional<Arm> arm = Arm::find(subject.mechanism, subject.tip);
      QVERIFY2(arm, recipe);
      checkRoundTrips(subject, *arm, 1000, 0.15, random);
    }
  }

  void solvesVendorArms_data() {
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("tip");
    QTest::addColumn<double>("excused");
    QTest::newRow("irb120") << kIrb120 << "tool0" << 0.0;
    QTest::newRow("ur5e") << kUr5e << "tool0" << 0.0;
    QTest::newRow("panda") << "franka_description/robots/panda/panda.urdf"
                           << "panda_link8" << 0.0;
    QTest::newRow("comau") << "comau_ns16hand_support/urdf/comau_ns16hand.urdf"
                           << "ee_link" << 0.02;
    QTest::newRow("iiwa") << "kuka_lbr_iiwa_support/urdf/lbr_iiwa_14_r820.urdf"
                          << "tool0" << 0.1;
  }

  void solvesVendorArms() {
    SKIP_WITHOUT_SHARED();
    QFETCH(QString, file);
    QFETCH(QString, tip);
    QFETCH(double, excused);
    const Subject subject = vendorArm(file.toStdString(), tip.toStdString());
    const std::optional<Arm> arm = Arm::find(subject.mechanism, subject.tip);
    QVERIFY(arm);
    Random random(3);
    checkRoundTrips(subject, *arm, 10'000, excused, random);
  }

  void refusesArmsWithoutClosedForm() {
    Random random(4);
    for (const char* recipe : {"RRRRRR", "RMRMRM", "RRR", "RL", "RLLLRM"}) {
      const Subject subject = generated(recipe, random);
      QVERIFY2(!Arm::find(subject.mechanism, subject.tip), recipe);
    }
    QVERIFY(!Arm::find(generated("RLL", random).mechanism, 0));
  }

  void unreachablePosesHaveNoSolution() {
    Random random(5);
    const Subject subject = generated("RLL", random);
    const Config q = subject.draw(random);
    const Arm arm = *Arm::find(subject.mechanism, subject.tip);
    const Vector3 normal = forwardKinematics(subject.mechanism, q)[1].linear() * subject.mechanism.frames[1].axis;
    QVERIFY(arm.solve(Eigen::Translation3d(1e-4 * normal) * subject.tipAt(q), q).empty());
    QVERIFY(arm.solve(Eigen::Translation3d(5 * normal.unitOrthogonal()) * subject.tipAt(q), q).empty());
  }

  void labelsNameTheirSolutions() {
    Random random(6);
    for (const char* recipe : {"RLL", "RSN", "RRLRMW", "RMRRMW", "RMPRMW", "RRLLRM"}) {
      const Subject subject = generated(recipe, random);
      const Arm arm = *Arm::find(subject.mechanism, subject.tip);
      for (int i = 0; i < 300; ++i) {
        const Config original = subject.draw(random);
        Config solved = original + 0.4 * subject.draw(random);
        QVERIFY(arm.solveBranch(subject.tipAt(original), arm.labelOf(original), solved));
        VERIFY_NEAR(jointError(solved, original), 0, 1e-7);
      }
    }
  }

  void labelsChangeOnlyWhereTheJacobianIsSingular() {
    Random random(7);
    for (const char* recipe : {"RRLRMW", "RMRRMW", "RRRRMW", "RRLLRM"}) {
      const Subject subject = generated(recipe, random);
      const Arm arm = *Arm::find(subject.mechanism, subject.tip);
      const auto positive = [&](const Config& q) {
        const FramePoses poses = forwardKinematics(subject.mechanism, q);
        return frameJacobian(subject.mechanism, poses, subject.tip, Vector3::Zero()).determinant() > 0;
      };
      int changes = 0;
      for (int i = 0; i < 1000; ++i) {
        const Config a = subject.draw(random), b = a + 0.03 * subject.draw(random);
        const int flipped = std::popcount(arm.labelOf(a) ^ arm.labelOf(b));
        QCOMPARE(flipped % 2 == 1, positive(a) != positive(b));
        changes += flipped;
      }
      QVERIFY(changes > 10);
    }
  }

  void listsWholeTurnsWithinTheLimits() {
    Random random(8);
    Subject subject = generated("RLL", random);
    subject.mechanism.joints[0].lower = -3 * kPi;
    subject.mechanism.joints[2].upper = 5 * kPi;
    const Config q = subject.draw(random);
    const Arm arm = *Arm::find(subject.mechanism, subject.tip);
    QCOMPARE(arm.solve(subject.tipAt(q), q, false).size(), 2U);
    QCOMPARE(arm.solve(subject.tipAt(q), q).size(), 2U * 2 * 3);
  }

  void singularJointsKeepTheirReference() {
    SKIP_WITHOUT_SHARED();
    Random random(9);
    for (const char* file : {kIrb120, kUr5e}) {
      const Subject subject = vendorArm(file, "tool0");
      const Arm arm = *Arm::find(subject.mechanism, subject.tip);
      for (int i = 0; i < 200; ++i) {
        Config q = subject.draw(random);
        q[4] = 0;
        QVERIFY(arm.marginOf(q) < 1e-8);
        double nearest = 1;
        for (const Config& solution : arm.solve(subject.tipAt(q), q)) {
          VERIFY_NEAR(poseError(subject.tipAt(solution), subject.tipAt(q)), 0, 1e-9);
          nearest = std::min(nearest, jointError(solution, q));
        }
        VERIFY_NEAR(nearest, 0, 1e-4);
      }
    }
  }

  void findsTheWristCentre() {
    SKIP_WITHOUT_SHARED();
    const Subject subject = vendorArm(kIrb120, "tool0");
    const Arm::WristCentre centre = *Arm::find(subject.mechanism, subject.tip)->wristCentre();
    QCOMPARE(centre.joints, (std::vector{0, 1, 2}));
    const Vector3 atZero = forwardKinematics(subject.mechanism, Config::Zero(6))[centre.frame] * centre.point;
    VERIFY_NEAR((atZero - Vector3(0.302, 0, 0.63)).norm(), 0, 1e-12);
  }
};

LOOPWRIGHT_SUITE(ArmTest)
#include "arm_test.moc"
