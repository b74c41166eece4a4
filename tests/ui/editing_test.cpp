#include <QLabel>
#include <QLineEdit>
#include <QSlider>

#include "core/model/closure.h"
#include "core/paths/check.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/editing/gizmo.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/text.h"
#include "ui/units.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

bool closed(const ui::Document& document) {
  return widestGap(document.mechanism(), document.poses()).within(kGapAtWaypoints);
}

const SceneObject& objectNamed(Driver& user, const std::string& name) {
  return *std::ranges::find(user.document().scene().objects, name, &SceneObject::name);
}

}  // namespace

class EditingTest : public QObject {
  Q_OBJECT

 private slots:
  void numbersAreReadInAnyLocaleOrRefused() {
    for (const QLocale& locale : {QLocale(QLocale::German), QLocale(QLocale::English), QLocale::c()}) {
      QLocale::setDefault(locale);
      for (const QString text : {"0,56", "0.56", " ,56 ", "+56e-2", "٠٫٥٦", "０．５６"})
        QCOMPARE(ui::typedNumber(text), 0.56);
      QCOMPARE(ui::typedNumber("−1,250"), -1.25);
      QCOMPARE(ui::typedNumber(ui::numberText(-12345.678, 3)), -12345.678);
      for (const QString text : {"", "1,234.5", "1.234,5", "1 234", "nan", "inf", "1e999", "5x"})
        QVERIFY(!ui::typedNumber(text));
    }
    const ui::Units units;
    QCOMPARE(*units.read("250", ui::Quantity::Length), 0.25);
    QCOMPARE(*units.read("2 in", ui::Quantity::Length), 0.0508);
    QCOMPARE(*units.read("90", ui::Quantity::Angle), kPi / 2);
    QCOMPARE(*units.read("1,5rad", ui::Quantity::Angle), 1.5);
    QVERIFY(!units.read("3 rad", ui::Quantity::Length));
  }

  void aDragIsOneStepAndOutdatesThePath() {
    Driver user;
    user.open("poles");
    user.plan();
    user.press(Qt::Key_W);
    const Vector3 was = objectNamed(user, "pole_1").pose.xyz;
    user.clickAt(user.pixelOn("pole_1", was));
    user.dragArrow(was, 1, -0.193);
    QVERIFY(objectNamed(user, "pole_1").pose.xyz.isApprox(Vector3(was.x(), -0.4, was.z())));
    QCOMPARE(user.document().history().count(), 1);
    QVERIFY(user.find<QLabel>("outcome").text().startsWith("Outdated"));
    user.press(QKeySequence::Undo);
    QVERIFY(objectNamed(user, "pole_1").pose.xyz == was);
    user.press(Qt::Key_H);
    QVERIFY(objectNamed(user, "pole_1").hidden && !user.document().runOutdated());
  }

  void aRingTurnsInSnappedSteps() {
    Driver user;
    user.open("poles");
    user.press(Qt::Key_3);
    user.press(Qt::Key_W);
    user.clickInTree("pole_1");
    const Pixel centre = *user.viewport().project(user.poseOf("pole_1").translation());
    const auto onRing = [&](double angle) -> Pixel {
      return centre + 0.68 * ui::Gizmo::kSize * Pixel(std::cos(angle), -std::sin(angle));
    };
    user.drag(onRing(3.6), onRing(4.15));
    QVERIFY(objectNamed(user, "pole_1").pose.rpy.isApprox(Vector3(0, 0, kPi / 6), 1e-9));
  }

  void movingARobotKeepsTheQueryClosed() {
    Driver user;
    user.open("poles");
    user.clickInTree("right");
    user.type("Position x", "460");
    QVERIFY(closed(user.document()));
    user.plan();
    QCOMPARE(user.notice("error"), "");
    QVERIFY(user.document().run()->result.solved);
  }

  void refusedValuesChangeNothing() {
    Driver user;
    user.open("poles");
    user.clickInTree("rod");
    user.type("Radius", "-3");
    user.type("Length", "1,2,3");
    user.type("Name", "table");
    QVERIFY(user.notice("error").contains("already taken"));
    QCOMPARE(user.find<QLineEdit>("Name").text(), "rod");
    user.clickInTree("left");
    user.type("joint_1 lower", "179");
    QVERIFY(user.notice("error").contains("limit"));
    QVERIFY(!user.document().modified());
    user.type("joint_1 lower", "-90");
    QCOMPARE(user.document().mechanism().joints[0].lower, -kPi / 2);
  }

  void deletingARobotDealsWithWhatRefersToIt() {
    Driver user;
    user.open("poles");
    const Pose rod = user.poseOf("rod");
    user.clickInTree("left");
    user.press(QKeySequence::Delete);
    QVERIFY(objectNamed(user, "rod").attachedTo.empty() && user.poseOf("rod").isApprox(rod, 1e-8));
    QCOMPARE(user.document().end(ui::End::Goal)->size(), 6);
    user.clickInTree("rod");
    user.press(QKeySequence::Delete);
    QVERIFY(user.document().scene().closures.empty());
  }

  void slidersAndDragsKeepEveryLoopClosed() {
    Driver user;
    user.open("poles");
    user.clickTab("Joints");
    const Config start = user.document().config();
    QTest::keyClick(&user.find<QSlider>("left/joint_1"), Qt::Key_PageDown);
    QVERIFY(user.document().config()[0] < start[0] - 0.2 && closed(user.document()));
    user.type("right/joint_2", "20");
    VERIFY_NEAR(user.document().config()[7], 20 * kPi / 180, 1e-12);
    QVERIFY(closed(user.document()));

    for (const char* example : {"poles", "five_bar"}) {
      user.open(example);
      user.press(Qt::Key_E);
      const Mechanism& mechanism = user.document().mechanism();
      const std::string name = mechanism.frames[mechanism.joints[1].frame].name;
      const std::string body = example == std::string("poles") ? "rod" : name;
      const Vector3 apex = user.document().poses()[mechanism.joints[2].frame].translation();
      const Vector3 grip = user.poseOf(body).translation();
      const Pixel from = user.pixelOn(body, body == "rod" ? grip : Vector3(0.2 * grip + 0.8 * apex)),
                  to = from + Pixel(10, 20);
      const Vector3 point =
          user.poseOf(body).inverse() *
          user.viewport().pick({from, user.viewport().camera().rayThrough(from, user.viewport().screenSize())})->point;
      const Config before = user.document().config();
      user.drag(from, to);
      user.press(QKeySequence::Undo);
      QVERIFY(user.document().config() == before && !user.document().modified());
      user.press(QKeySequence("Ctrl+Y"));
      QVERIFY(closed(user.document()));
      VERIFY_NEAR((*user.viewport().project(user.poseOf(body) * point) - to).norm(), 0, 3);
    }
  }

  void branchesComeRoundAgainWithTheObjectInPlace() {
    Driver user;
    user.open("poles");
    user.clickTab("Loops");
    QVERIFY(waitFor([&] { return user.find<QLabel>("loops").text().startsWith("12 joints, 1 loop, 6 degrees"); }));
    const Config start = user.document().config();
    const Pose rod = user.poseOf("rod");
    int steps = 0;
    do {
      user.press(Qt::Key_BracketRight);
      QVERIFY(closed(user.document()) && user.poseOf("rod").isApprox(rod, 1e-6));
    } while (++steps < 20 && !user.document().config().isApprox(start, 1e-6));
    QVERIFY(steps > 1 && steps < 20);
  }

  void queriesAreAddedSwappedAndDrawnAtRandom() {
    Driver user;
    user.open("poles");
    ui::Document& document = user.document();
    const Config start = *document.end(ui::End::Start), goal = *document.end(ui::End::Goal);
    user.clickButton("Swap");
    QVERIFY(*document.end(ui::End::Start) == goal && *document.end(ui::End::Goal) == start);
    user.window().findChild<QAction*>("New Query")->trigger();
    const Config before = document.config();
    user.clickButton("Random pose");
    QVERIFY(waitFor([&] { return document.config() != before; }));
    QVERIFY(!configFault(*document.world(), document.config()));
    user.press(Qt::SHIFT | Qt::Key_G);
    QVERIFY(document.queryIndex() == 1 && *document.end(ui::End::Goal) == document.config());
    document.setQueryIndex(0);
    QVERIFY(*document.end(ui::End::Goal) == start);
  }

  void thePathFollowsTheGoalAndObstacles() {
    Driver user;
    user.open("poles");
    ui::Document& document = user.document();
    const auto settled = [&] { return !user.window().planning().running(); };
    user.clickButton("Show Goal");
    user.clickButton("replan");
    user.press(Qt::Key_E);
    user.clickInTree("rod");
    const Config goal = *document.end(ui::End::Goal);
    user.dragArrow(user.poseOf("rod").translation(), 2, 0.03);
    QVERIFY(*document.end(ui::End::Goal) != goal);
    QCOMPARE(document.history().count(), 1);
    QVERIFY(waitFor(settled));
    QVERIFY(!document.runOutdated() && document.path().back().isApprox(document.config(), 1e-6));

    user.press(Qt::Key_W);
    user.clickInTree("pole_3");
    user.dragArrow(user.poseOf("pole_3").translation(), 1, 0.1);
    QVERIFY(waitFor(settled));
    QVERIFY(!document.runOutdated() && !pathFault(makeProblem(document.world()), document.path()));
  }
};

LOOPWRIGHT_SUITE(EditingTest)
#include "editing_test.moc"
