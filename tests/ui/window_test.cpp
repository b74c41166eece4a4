#include <QComboBox>
#include <QDropEvent>
#include <QLabel>
#include <QListWidget>
#include <QMimeData>
#include <QScreen>
#include <QSlider>
#include <QToolButton>

#include "core/formats/examples.h"
#include "core/paths/check.h"
#include "core/planning/choice.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/files/scene_files.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/text.h"
#include "ui/theme.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

void choose(Driver& user, const QString& box, const QString& name) {
  auto& choices = user.find<QComboBox>(box);
  choices.setCurrentIndex(choices.findData(name));
}

/// One link that turns, and a wall between its start and its goal.
std::filesystem::path unsolvableScene(const Scratch& folder) {
  return folder.write("walled.yaml",
                      "loopwright: 1\n"
                      "robots: [{name: arm, dh: {joints: [{a: 1, limits: [-2, 2]}]}}]\n"
                      "objects: [{name: wall, pose: {xyz: [0.8, 0, 0]}, box: {size: [0.2, 0.2, 1]}}]\n"
                      "queries: [{name: q, start: {arm: [-1]}, goal: {arm: [1]}}]\n");
}

}  // namespace

class WindowTest : public QObject {
  Q_OBJECT

 private slots:
  void oneClickPlansAndPlays_data() {
    QTest::addColumn<QString>("scene");
    QTest::newRow("example") << kFirstExample;
    for (const std::string& name : sharedScenes())
      QTest::newRow(name.c_str()) << ui::toQt(sharedPath("scenes/" + name + ".yaml"));
  }

  void oneClickPlansAndPlays() {
    QFETCH(QString, scene);
    if (scene != kFirstExample) SKIP_WITHOUT_SHARED();
    Driver user;
    const QImage empty = user.frame();
    user.open(ui::toPath(scene));
    QCOMPARE(user.notice("error"), "");
    for (const Body& body : user.document().mechanism().visuals)
      if (const auto* shape = std::get_if<MeshShape>(&body.shape)) QVERIFY(shape->mesh);
    const QImage atStart = user.frame();
    QVERIFY(differingPixels(atStart, empty) > 3000);

    user.plan();
    const std::shared_ptr<const ui::PlanRun> run = user.document().run();
    QVERIFY(run && run->result.solved);
    QVERIFY(!pathFault(run->problem, run->result.path));
    QVERIFY(user.find<QLabel>("outcome").text().startsWith("Solved in"));

    ui::Playback& playback = user.window().playback();
    QVERIFY(waitFor([&] { return !playback.playing(); }));
    QVERIFY(playback.searchShown() && playback.seconds() > 0);
    QVERIFY(user.document().config().isApprox(run->result.path.back(), 1e-4));
    const QImage atGoal = user.frame();
    QVERIFY(differingPixels(atGoal, atStart) > 300);
    QVERIFY(pixelsNear(atGoal, lightPalette().path) > pixelsNear(atStart, lightPalette().path) + 10);

    auto& slider = user.find<QSlider>("Motion");
    QTest::mouseClick(&slider, Qt::LeftButton);
    VERIFY_NEAR(playback.seconds() / playback.timing().duration, 0.5, 0.05);
    QVERIFY(differingPixels(user.frame(), atGoal) > 100);
    QVERIFY(differingPixels(user.frame(), atStart) > 100);
  }

  void aMotionThatLeavesTheViewIsFittedIn() {
    Driver user;
    user.open("four_bar");
    user.plan();
    QVERIFY(!user.document().path().empty());
    for (const Config& q : user.document().path())
      for (const Pose& pose : forwardKinematics(user.document().mechanism(), q))
        QVERIFY(user.viewport().rect().contains(ui::toQt(*user.viewport().project(pose.translation())).toPoint()));
  }

  void theSearchCanBePausedSteppedAndScrubbed() {
    Driver user;
    user.open("narrow");
    user.plan();
    ui::Playback& playback = user.window().playback();
    auto& slider = user.find<QSlider>("Search");
    QTest::keyClick(&slider, Qt::Key_End);
    QTest::keyClick(&slider, Qt::Key_Home);
    QVERIFY(!playback.playing());
    QCOMPARE(playback.eventsShown(), 0);
    const QImage bare = user.frame();
    user.clickButton("Search step-forward");
    user.clickButton("Search step-forward");
    user.clickButton("Search step-back");
    QCOMPARE(playback.eventsShown(), 1);
    QTest::mouseClick(&slider, Qt::LeftButton);
    const int half = differingPixels(user.frame(), bare);
    playback.seekEvent(playback.eventCount() - 1);
    QVERIFY(half > 10 && differingPixels(user.frame(), bare) > half);
    playback.seekEvent(0);
    QCOMPARE(differingPixels(user.frame(), bare), 0);
  }

  void theWindowAnswersDuringASearchAndCancelsIt() {
    const Scratch folder;
    Driver user;
    user.open(unsolvableScene(folder));
    user.type("Name", "edited");
    ui::Planning& planning = user.window().planning();
    Request patient = planning.request();
    patient.timeout = 1e6;
    planning.setRequest(patient);
    user.clickButton("plan");
    QVERIFY(waitFor([&] { return !planning.recording().events.empty(); }));
    QVERIFY(planning.running());
    user.type("Name", "edited during the search");
    QCOMPARE(user.document().scene().name, "edited during the search");
    user.clickButton("Cancel");
    QVERIFY(waitFor([&] { return !planning.running(); }));
    QCOMPARE(user.document().run()->result.reason, "cancelled");
  }

  void theFormsComeFromTheTablesAndSayWhyNot() {
    Driver user;
    user.open(kFirstExample);
    QCOMPARE(user.find<QComboBox>("strategy").count(), std::ssize(strategies()) + 1);
    QCOMPARE(user.find<QComboBox>("planner").count(), std::ssize(planners()) + 1);
    for (const StrategyInfo& strategy : strategies()) {
      choose(user, "strategy", ui::toQt(strategy.name));
      const std::string words = strategy.whyNot(user.document().mechanism()).value_or(strategy.description);
      QVERIFY(
          waitFor([&] { return user.window().findChild<QLabel*>("strategyNote")->text().contains(ui::toQt(words)); }));
    }
    choose(user, "strategy", "nr");
    choose(user, "planner", "rrt");
    QVERIFY(waitFor([&] {
      return user.window().findChild<QLabel*>("plannerNote")->text() == ui::toQt(plannerNamed("rrt").description);
    }));
    user.clickButton("SETTINGS");
    user.type("range", "0,56");
    user.type("step", "-4");
    user.type("Seed", "7");
    user.plan();
    const ui::PlanRun& run = *user.document().run();
    QVERIFY((run.request.settings == Settings{{"range", "0.56"}}));
    QVERIFY(run.result.strategy == "nr" && run.result.planner == "rrt" && run.result.seed == 7);
  }

  void aRoadmapServesTheNextPlan() {
    Driver user;
    user.open(kFirstExample);
    choose(user, "planner", "prm");
    user.plan();
    const std::int64_t first = user.document().run()->result.stats.samples;
    user.window().playback().seekEvent(user.window().playback().eventCount());
    user.plan();
    QVERIFY(user.document().run()->result.solved);
    QVERIFY(user.document().run()->result.stats.samples < first);
  }

  void badInputGivesTheCommandLinesMessageAndKeepsTheScene() {
    const Scratch folder;
    Driver user;
    user.open(kFirstExample);
    const std::shared_ptr<const World> before = user.document().world();
    const std::string walled = readFile(unsolvableScene(folder));
    const std::string colliding = QString::fromStdString(walled).replace("[-1]", "[0]").toStdString();
    for (const auto& file :
         {folder.path("absent.yaml"), folder.write("key.yaml", "loopwright: 1\nrobotz: []\n"),
          folder.write("torn.yaml", "loopwright: 1\nrobots: [{"), folder.write("hit.yaml", colliding)}) {
      user.open(file);
      QCOMPARE("loopwright: " + user.notice("error").toStdString() + "\n", test::loopwright({"plan", file}).err);
      QCOMPARE(user.document().world(), before);
    }
    user.clickButton("Open Anyway");
    QVERIFY(waitFor([&] { return user.find<QLabel>("contacts").text().contains("wall"); }));
  }

  void theMouseOrbitsAndPansAndKeysChooseViews() {
    Driver user;
    user.open(kFirstExample);
    const Camera first = user.viewport().camera();
    user.drag({300, 100}, {400, 120});
    QVERIFY(user.viewport().camera().yaw < first.yaw && user.viewport().camera().pitch > first.pitch);
    const Pixel was = *user.viewport().project(first.target);
    user.drag({300, 100}, {340, 130}, Qt::RightButton);
    QVERIFY((*user.viewport().project(first.target) - was - Pixel(40, 30)).norm() < 1e-6);
    user.press(Qt::Key_3);
    QVERIFY(user.viewport().camera().axes().isIdentity(1e-9));
    QVERIFY(user.viewport().camera().target.isApprox(first.target));
    const QImage visual = user.frame();
    user.press(Qt::Key_C);
    QVERIFY(differingPixels(user.frame(), visual) > 100);
  }

  /// `QWidget::grab` paints everything afresh, so only the screen itself shows what was left over.
  void whatLiesOverThePictureFollowsTheCamera() {
    Driver user;
    const QRect triad(user.viewport().mapTo(&user.window(), QPoint(0, user.viewport().height() - 90)), QSize(90, 90));
    const auto onScreen = [&] {
      return user.window().screen()->grabWindow(user.window().winId(), triad.x(), triad.y(), 90, 90).toImage();
    };
    const auto greenPixels = [&] { return pixelsNear(onScreen(), lightPalette().axes[1]); };
    QVERIFY(waitFor([&] { return greenPixels() > 50; }));
    user.viewport().setTriadShown(false);
    user.drag({300, 100}, {400, 120});
    QVERIFY(waitFor([&] { return greenPixels() == 0; }));
  }

  void whatIsTypedCountsWithoutReturn() {
    Driver user;
    user.open(kFirstExample);
    user.clickButton("SETTINGS");
    user.startTyping("Seed", "7");
    user.plan();
    QCOMPARE(user.document().run()->result.seed, 7U);

    user.startTyping("Name", "typed");
    user.window().command("Fit").trigger();
    QCOMPARE(user.document().scene().name, "typed");
  }

  void aDroppedFileOpensAndTheThemeAndLayoutAreRemembered() {
    const Scratch folder;
    const std::filesystem::path file = unsolvableScene(folder);
    {
      Driver user;
      QMimeData data;
      data.setUrls({QUrl::fromLocalFile(ui::toQt(file))});
      QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
      QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
      for (QEvent* event : std::initializer_list<QEvent*>{&enter, &drop})
        QCoreApplication::sendEvent(&user.window(), event);
      QVERIFY(waitFor([&] { return user.document().file() == file; }));
      user.chooseInMenu(ui::Menu::View, "Dark Theme");
      QVERIFY(user.frame().pixelColor(2, 2).lightness() < 80);
      user.window().resize(1100, 700);
      QVERIFY(user.window().close());
    }
    Driver again(true);
    QVERIFY(ui::currentTheme() == ui::Theme::Dark);
    QCOMPARE(again.window().size(), QSize(1100, 700));
    QCOMPARE(ui::SceneFiles::recentFiles(), QStringList{ui::toQt(file)});
  }

  void theGalleryDrawsAndOpensExamples() {
    Driver user;
    user.clickButton("Examples");
    auto& list = user.find<QListWidget>("gallery");
    QVERIFY(waitFor([&] { return list.count() > 0; }));
    QCOMPARE(list.count(), std::ssize(examples()));
    const auto thumbnail = [&](int row) { return list.item(row)->icon().pixmap(list.iconSize()).toImage(); };
    QVERIFY(waitFor([&] { return differingPixels(thumbnail(1), thumbnail(list.count() - 1)) > 500; }));
    QTest::keyClick(&list, Qt::Key_Right);
    const std::string title = list.currentItem()->text().toStdString();
    user.clickButton("Open");
    QVERIFY(waitFor([&] { return user.document().scene().name == title; }));
    QVERIFY2(user.document().file().empty(), "saving must never replace a bundled example");
  }

  void noTwoCommandsShareAShortcut() {
    Driver user;
    std::set<QKeySequence> taken;
    for (const QAction* action : user.window().findChildren<QAction*>())
      for (const QKeySequence& keys : action->shortcuts())
        QVERIFY2(taken.insert(keys).second, qPrintable(keys.toString()));
    QVERIFY(taken.size() > 30);
  }

  void withoutADisplayOrOpenGlItSaysSo() {
    const Output none = run("env", {"-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u", "QT_QPA_PLATFORM", programPath()});
    QCOMPARE(none.status, 2);
    QVERIFY(none.err.find("needs a display") != std::string::npos);
    const Output plain = run("env", {"-u", "XDG_CURRENT_DESKTOP", "QT_QPA_PLATFORM=minimal", programPath()});
    QCOMPARE(plain.status, 2);
    QVERIFY(plain.err.find("needs OpenGL 3.3") != std::string::npos);
  }
};

LOOPWRIGHT_SUITE(WindowTest)
#include "window_test.moc"
