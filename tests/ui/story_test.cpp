// The tutorial, step by step, by mouse and keyboard.
#include <QLabel>

#include "core/formats/result_file.h"
#include "core/formats/scene_file.h"
#include "core/model/closure.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/files/scene_files.h"
#include "ui/plan_run.h"
#include "ui/playback.h"

using namespace loopwright;
using namespace loopwright::test;

class StoryTest : public QObject {
  Q_OBJECT

  void addRobot(const QString& name) {
    const size_t count = scene().robots.size();
    user_->onFileDialog(bundled("robots/small_arm/small_arm.urdf"));
    user_->chooseInMenu(ui::Menu::Add, "Robot…");
    QVERIFY(waitFor([&] { return scene().robots.size() > count; }));
    user_->type("Name", name);
  }

  void fill(const std::vector<std::pair<QString, QString>>& fields) {
    for (const auto& [name, text] : fields) user_->type(name, text);
  }

  void grasp(const std::string& hand, const Vector3& place) {
    const int revision = user_->document().revision();
    user_->clickAt(user_->pixelOn(hand, user_->poseOf(hand).translation()));
    user_->clickAt(user_->pixelOn("rod", place));
    user_->chooseInPopup("Move the Arm to It and Grasp");
    QVERIFY(waitFor([&] { return user_->document().revision() != revision || !user_->notice("error").isEmpty(); }));
    QCOMPARE(user_->notice("error"), "");
  }

  const Scene& scene() { return user_->document().scene(); }
  Vector3 rod() { return user_->poseOf("rod").translation(); }

  Scratch folder_;
  std::optional<Driver> user_;
  Path planned_;

 private slots:
  void initTestCase() {
    user_.emplace();
    user_->open("poles");
    user_->press(QKeySequence::New);
    QVERIFY(scene().robots.empty() && scene().objects.empty());
  }

  void addTwoRobots() {
    addRobot("left");
    addRobot("right");
    QVERIFY(user_->poseOf("right/base_link").translation().isApprox(Vector3(1, 0, 0)));
    user_->illustrate("tutorial-robots");
  }

  void addARod() {
    user_->chooseInMenu(ui::Menu::Add, "Cylinder");
    fill({{"Name", "rod"},
          {"Radius", "12"},
          {"Length", "0,3 m"},
          {"Position x", "500"},
          {"Position y", "0"},
          {"Position z", "400"},
          {"Rotation pitch", "90"}});
    QCOMPARE(std::get<Cylinder>(scene().objects[0].shape).length, 0.3);
    QVERIFY(rod().isApprox(Vector3(0.5, 0, 0.4)));
  }

  void graspItWithBothArms() {
    user_->clickButton("Grasp");
    grasp("left/link_6", {0.38, 0, 0.4});
    QCOMPARE(scene().objects[0].attachedTo, "left/link_6");
    grasp("right/link_6", {0.62, 0, 0.4});
    QCOMPARE(scene().closures.size(), 1U);
    QVERIFY(rod().isApprox(Vector3(0.5, 0, 0.4), 1e-6));
    QVERIFY(user_->poseOf("right/flange").translation().isApprox(Vector3(0.65, 0, 0.4), 1e-3));
    QCOMPARE(mobility(user_->document().mechanism()), 6);
    user_->illustrate("tutorial-grasp");
  }

  void addAnObstacle() {
    user_->chooseInMenu(ui::Menu::Add, "Box");
    fill({{"Name", "wall"},
          {"Size x", "120"},
          {"Size y", "40"},
          {"Size z", "500"},
          {"Position x", "500"},
          {"Position y", "0"}});
    user_->dragArrow(user_->poseOf("wall").translation(), 2, 0.152);
    QVERIFY(scene().objects[1].pose.xyz.isApprox(Vector3(0.5, 0, 0.25)));
    QVERIFY(waitFor([&] { return user_->find<QLabel>("contacts").text() == "rod touches wall"; }));
    user_->illustrate("tutorial-obstacle");
  }

  void setTheStartAndTheGoal() {
    user_->clickButton("Pose");
    user_->clickInTree("rod");
    user_->clickTab("Joints");
    user_->dragArrow(rod(), 1, 0.2);
    QVERIFY(rod().isApprox(Vector3(0.5, 0.2, 0.4), 1e-3));
    user_->clickButton("Set Start");
    user_->dragArrow(rod(), 1, -0.4);
    QVERIFY(rod().isApprox(Vector3(0.5, -0.2, 0.4), 1e-3));
    user_->clickButton("Set Goal");
    QVERIFY(widestGap(user_->document().mechanism(), user_->document().poses()).within(kGapAtWaypoints));
    user_->illustrate("tutorial-pose");
  }

  void plan() {
    user_->clickButton("Select");
    user_->clickAt({30, 300});
    user_->plan();
    QCOMPARE(user_->notice("error"), "");
    planned_ = user_->document().path();
    QVERIFY(planned_.size() > 2);
    user_->window().playback().seekSeconds(user_->window().playback().timing().duration / 2);
    user_->illustrate("tutorial-plan");
  }

  void saveAndReopen() {
    const std::filesystem::path file = folder_.path("cell.yaml");
    const std::string text = sceneText(scene(), folder_.path());
    user_->onFileDialog(folder_.path("cell"));
    user_->press(QKeySequence::Save);
    QVERIFY(!user_->document().modified());
    user_->press(QKeySequence::New);
    user_->onFileDialog(file);
    user_->press(QKeySequence::Open);
    QVERIFY(waitFor([&] { return user_->document().file() == file; }));
    QCOMPARE(sceneText(scene(), folder_.path()), text);
    user_->plan();
    QVERIFY(user_->document().path() == planned_);
  }

  void theCommandLineMakesTheSamePlan() {
    const Output planning = test::loopwright({"plan", folder_.path("cell.yaml"), "-o", folder_.path("result.json")});
    QVERIFY2(planning.status == 0, planning.err.c_str());
    QVERIFY(loadResult(folder_.path("result.json"), user_->document().mechanism()).path == planned_);
    QCOMPARE(test::loopwright({"check", folder_.path("cell.yaml"), folder_.path("result.json")}).status, 0);
  }

  void cleanupTestCase() { user_.reset(); }
};

LOOPWRIGHT_SUITE(StoryTest)
#include "story_test.moc"
