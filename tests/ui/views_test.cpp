#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QTimer>
#include <QToolButton>

#include "core/formats/examples.h"
#include "core/model/joint_space.h"
#include "core/study/trial_file.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/compare/findings_table.h"
#include "ui/cspace/axis_labels.h"
#include "ui/cspace/manifold_view.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/plots/chart.h"
#include "ui/theme.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

/// A window with an example and one of the views open.
struct ViewDriver : Driver {
  ViewDriver(const std::string& example, const QString& tab) {
    open(findScene(example));
    clickButton(tab + " tab");
  }

  template <class Widget>
  Widget& named(const QString& name) {
    return dynamic_cast<Widget&>(find<QWidget>(name));
  }
  QString text(const QString& label) { return find<QLabel>(label).text(); }
  ui::ManifoldView& view() { return named<ui::ManifoldView>("manifold"); }

  void choose(const QString& name, int index) {
    auto& box = find<QComboBox>(name);
    box.showPopup();
    box.view()->setCurrentIndex(box.model()->index(index, 0));
    QTest::keyClick(box.view(), Qt::Key_Return);
  }

  /// Waits for the finest picture.
  const ui::ManifoldPicture& settled() {
    if (!waitFor([&] { return text("manifold status").endsWith("samples."); })) throw std::runtime_error("no picture");
    return *view().shownPicture();
  }

  QPoint pixelOf(const ConfigView& q) {
    return ui::toQt(*view().project(view().shownPicture()->figure.projection().place(q))).toPoint();
  }

  void compare() {
    clickButton("compare");
    if (!waitFor([&] { return find<QPushButton>("compare").text() == "Run"; })) throw std::runtime_error("no end");
  }

  void save(const QString& button, int entry, const std::filesystem::path& file) {
    onFileDialog(file);
    find<QToolButton>(button).menu()->actions()[entry]->trigger();
  }

  void illustrateBothThemes(const QString& name) {
    illustrate(name);
    window().setDark(true);
    illustrate(name + "-dark");
    window().setDark(false);
  }
};

int sampleThatIs(const Manifold& manifold, bool free) {
  return static_cast<int>(std::ranges::find(manifold.labels, free, &Manifold::Label::free) - manifold.labels.begin());
}

}  // namespace

class ViewsTest : public QObject {
  Q_OBJECT

 private slots:
  void switchingThePassiveChainMovesTheSingularPoints() {
    ViewDriver driver("four_bar", "Configuration Space");
    const auto singularPoint = [&] {
      const Manifold& manifold = driver.settled().manifold;
      return Config(manifold.configs[manifold.singular.at(0)[0]].cwiseAbs());
    };
    const Config before = singularPoint();
    const auto samples = driver.settled().samples;
    driver.plan();
    driver.window().playback().seekSeconds(driver.window().playback().timing().duration / 3);
    const QImage picture = driver.view().grabFramebuffer();
    for (const Color& color : {ui::themePalette().path, ui::themePalette().start, ui::themePalette().goal})
      QVERIFY(pixelsNear(picture, color) > 40);
    QVERIFY(driver.text("manifold legend").contains("Singular"));
    driver.illustrateBothThemes("four-bar");

    driver.choose("passive chain", 1);
    QVERIFY((singularPoint() - before).norm() > 0.5);
    QVERIFY2(driver.settled().samples == samples, "the samples do not depend on the passive chain");
  }

  void aLowViewKeepsRoomForTheLabels() {
    ViewDriver driver("four_bar", "Configuration Space");
    driver.settled();
    for (const int height : {120, 200, 400}) {
      driver.view().setFixedHeight(height);
      QVERIFY(height - driver.view().project(-Vector3::UnitY())->y() >= ui::kAxisLabelRoom);
    }
  }

  void pointingShowsAGhostAndAClickSetsAnEnd() {
    ViewDriver driver("four_bar", "Configuration Space");
    const Manifold manifold = driver.settled().manifold;
    const Config free = manifold.configs[sampleThatIs(manifold, true)];
    const auto isAtFree = [&](ui::End which) { return (*driver.document().end(which) - free).norm() < 0.1; };
    const size_t ghosts = driver.viewport().drawList().ghosts.size();
    const QPointF place = driver.pixelOf(free);
    QMouseEvent move(QEvent::MouseMove, place, driver.view().mapToGlobal(place), {}, {}, {});
    QApplication::sendEvent(&driver.view(), &move);
    QVERIFY(driver.viewport().drawList().ghosts.size() > ghosts);

    QTest::mouseClick(&driver.view(), Qt::LeftButton, {}, driver.pixelOf(free));
    QVERIFY(isAtFree(ui::End::Goal));
    driver.document().history().undo();
    QTest::mouseClick(&driver.view(), Qt::LeftButton, Qt::ShiftModifier, driver.pixelOf(free));
    QVERIFY(isAtFree(ui::End::Start) && !isAtFree(ui::End::Goal));

    const int edits = driver.document().history().index();
    const Config blocked = manifold.configs[sampleThatIs(manifold, false)];
    QTest::mouseClick(&driver.view(), Qt::LeftButton, {}, driver.pixelOf(blocked));
    QCOMPARE(driver.document().history().index(), edits);
  }

  void theFiveBarRefinesInTheBackground() {
    ViewDriver driver("five_bar", "Configuration Space");
    QVERIFY2(!driver.view().shownPicture(), "opening the tab must not wait for samples");
    QCOMPARE(driver.settled().manifold.dimension, 2);
    QVERIFY(!driver.view().drawList().solids.empty());
    driver.plan();
    driver.window().playback().seekSeconds(0.5);
    driver.illustrateBothThemes("five-bar");
    driver.choose("colouring", 2);
    QCOMPARE(driver.settled().figure.classes().front().name, "Near a singularity");
    driver.illustrate("five-bar-margin");
    driver.choose("colouring", 1);
    driver.choose("axis 3", driver.find<QComboBox>("axis 3").count() - 1);
    QVERIFY(driver.settled().figure.projection().flat());
    QVERIFY(driver.text("manifold legend").contains("Colliding"));
    driver.illustrate("five-bar-flat");
  }

  void manyFreedomsGiveACloudOrASlice() {
    ViewDriver driver("poles", "Configuration Space");
    QCOMPARE(driver.settled().manifold.dimension, 0);
    driver.plan();
    driver.window().playback().seekSeconds(0);
    driver.illustrate("cloud");
    driver.clickButton("slice");
    QCOMPARE(driver.settled().samples->held.size(), 4U);
    driver.illustrate("slice");
    driver.open(findScene("four_bar"));
    QCOMPARE(driver.settled().manifold.dimension, 1);
  }

  void anOpenChainAndAnEmptySceneAreShownToo() {
    ViewDriver driver("planar_arm_obstacle", "Configuration Space");
    QCOMPARE(driver.settled().manifold.dimension, 2);
    QVERIFY(driver.text("manifold legend").contains("Colliding"));
    QVERIFY(!driver.find<QComboBox>("colouring").isEnabled());
    driver.illustrate("open-chain");
    driver.press(QKeySequence::New);
    QVERIFY(waitFor([&] { return driver.text("manifold status").startsWith("There are no joints"); }));
  }

  void aGrowingSearchKeepsItsEdgesFromFrameToFrame() {
    ViewDriver driver("four_bar", "Configuration Space");
    driver.settled();
    driver.plan();
    const auto marksAt = [&](int events) {
      driver.window().playback().seekEvent(events);
      std::vector<std::shared_ptr<const Marks>> kept;
      for (const Strokes& strokes : driver.view().drawList().strokes)
        if (strokes.itemCount < std::numeric_limits<int>::max()) kept.push_back(strokes.marks);
      return kept;
    };
    // The renderer sends each segment of one `Marks` once; its own test shows that for 100,000 edges.
    const auto early = marksAt(1);
    QCOMPARE(early.size(), 2U);
    QVERIFY(marksAt(driver.window().playback().eventCount()) == early);
    QVERIFY(early.front()->itemCount() > 0);
  }

  void aLineOverASeamLeavesAndComesBack() {
    Marks marks;
    marks.addLine(acrossSeams({{0.8, 0, 0}, {-0.8, 0.4, 0}}, {2, 0, 0}), {});
    QCOMPARE(marks.segments().size(), 2U);
    QVERIFY(marks.segments()[0].to.isApprox(Eigen::Vector3f(1, 0.2, 0)));
    QVERIFY(marks.segments()[1].from.isApprox(Eigen::Vector3f(-1, 0.2, 0)));
  }

  void aComparisonFillsInSortsReplaysAndSaves() {
    ViewDriver driver("poles", "Compare");
    driver.illustrate("compare-empty");
    driver.type("compare Seeds", "8");
    driver.type("compare Limit (s)", "60");
    driver.compare();
    auto& table = driver.named<ui::FindingsTable>("findings");
    QCOMPARE(table.topLevelItemCount(), 4);
    QCOMPARE(table.topLevelItem(0)->text(0), "nr + birrt");
    QCOMPARE(table.topLevelItem(0)->text(1), "8/8");
    QCOMPARE(driver.named<ui::Chart>("study chart").data().rows.size(), 4);
    driver.illustrateBothThemes("compare");
    driver.choose("compare view", 1);
    QCOMPARE(driver.named<ui::Chart>("study chart").data().lines.front().points.back().y(), 100);
    driver.illustrate("compare-solved");

    const Scratch scratch;
    driver.save("save comparison", 0, scratch.path("runs.csv"));
    driver.save("save comparison", 1, scratch.path("chart.png"));
    driver.save("save comparison", 2, scratch.path("chart.svg"));
    const std::vector<Trial> trials = loadTrials(scratch.path("runs.csv"));
    QCOMPARE(trials.size(), 32U);
    QVERIFY(pixelsNear(QImage(scratch.path("chart.png").c_str()), ui::themePalette().series[2]) > 500);
    const std::string svg = readFile(scratch.path("chart.svg"));
    QVERIFY(svg.find("Solved (%)") != std::string::npos && svg.find("<image") == std::string::npos);

    QTreeWidgetItem& method = *table.topLevelItem(0);
    table.sortByColumn(3, Qt::DescendingOrder);
    method.setExpanded(true);
    table.scrollToItem(method.child(0));
    const QPoint row = table.visualItemRect(method.child(0)).center();
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, row);
    QTest::mouseDClick(table.viewport(), Qt::LeftButton, {}, row);
    QVERIFY(waitFor([&] { return driver.document().run() != nullptr; }));
    const Trial longest = std::ranges::max(std::span(trials).first(8), {}, &Trial::pathLength);
    QCOMPARE(driver.document().run()->result.seed, longest.seed);
    VERIFY_NEAR(pathLength(driver.document().path()), longest.pathLength, 1e-9);
  }

  void aComparisonCanBeCancelledAndSaysWhatIsMissing() {
    ViewDriver driver("poles", "Compare");
    driver.type("compare Seeds", "10000");
    driver.clickButton("compare");
    QVERIFY(waitFor([&] { return !driver.named<ui::Chart>("study chart").empty(); }));
    driver.compare();
    QVERIFY(driver.text("compare status").startsWith("Cancelled"));
    QVERIFY(!driver.named<ui::Chart>("study chart").empty());

    for (QCheckBox* box : driver.find<QPushButton>("planners").findChildren<QCheckBox*>()) box->setChecked(false);
    driver.clickButton("compare");
    QVERIFY(driver.text("compare status").startsWith("Tick"));
  }

  void theVisibilityStudiesArePlotted() {
    ViewDriver driver("five_bar", "Compare");
    for (const int study : {1, 2, 3}) {
      driver.choose("study", study);
      driver.type("compare Attempts", "500");
      driver.compare();
      const ui::ChartData& data = driver.named<ui::Chart>("study chart").data();
      QVERIFY(data.lines.size() >= 2 && data.lines.front().points.size() >= 2);
      QCOMPARE(driver.named<ui::FindingsTable>("findings").topLevelItem(0)->text(2), "500");
      driver.illustrate(QString("study-%1").arg(study));
    }
  }

  void thePlotsFollowAndMoveTheTimeline() {
    ViewDriver driver("poles", "Plots");
    auto& chart = driver.named<ui::Chart>("path chart");
    ui::Playback& playback = driver.window().playback();
    QVERIFY(chart.empty());
    driver.plan();
    // The path is timed in the background, after it is shown at a steady pace.
    const double steady = ui::steadyTiming(driver.document().path()).duration;
    QVERIFY(waitFor([&] { return playback.timing().duration != steady && !chart.empty(); }));
    QCOMPARE(std::ssize(chart.data().lines), driver.document().mechanism().jointCount());
    VERIFY_NEAR(chart.data().lines[1].points.back().y(), driver.document().path().back()[1] * 180 / kPi, 1e-3);

    QTest::qWait(50);
    const double duration = playback.timing().duration;
    QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.positionOf(0.4 * duration));
    VERIFY_NEAR(playback.seconds(), 0.4 * duration, 0.01 * duration);
    driver.illustrateBothThemes("plots");
    for (const int plot : {1, 2, 3}) {
      driver.choose("plot", plot);
      QVERIFY(driver.text("reading").contains("now"));
      QCOMPARE(chart.data().lines.front().points.size(), 401);
      driver.illustrate(QString("plot-%1").arg(plot));
    }
    const Scratch scratch;
    driver.save("save motion", 0, scratch.path("motion.csv"));
    QVERIFY(readFile(scratch.path("motion.csv")).starts_with("time,clearance,"));
  }

  void aGraphIsSavedExportedAndLoaded() {
    const Scratch folder;
    ViewDriver driver("planar_arm", "Graph");
    const auto choose = [&](const QString& button, const char* name) {
      QVERIFY(waitFor([&] { return driver.find<QPushButton>("graph search").isEnabled(); }));
      driver.onFileDialog(folder.path(name));
      driver.clickButton(button);
      QVERIFY(waitFor([&] { return driver.find<QPushButton>("graph search").isEnabled(); }));
    };
    choose("Save…", "arm.v2");
    QVERIFY(std::filesystem::exists(folder.path("arm.v2.kg")));
    const QString saved = driver.text("graph about");

    const std::filesystem::path earlier = folder.write("arm.graphml", "earlier");
    QString question;
    QTimer watch;
    connect(&watch, &QTimer::timeout, [&] {
      const auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
      if (!box) return;
      watch.stop();
      question = box->text();
      driver.clickButton("Replace");
    });
    watch.start(10);
    choose("Export…", "arm");
    QCOMPARE(question, "arm.graphml exists already.");
    QVERIFY(readFile(earlier).find("<graphml") != std::string::npos);

    driver.startTyping("graph voxel", "200");
    driver.clickButton("Build");
    QVERIFY(waitFor([&] { return driver.text("graph about") != saved; }));
    choose("Load…", "arm.v2.kg");
    QCOMPARE(driver.text("graph about"), saved);
  }
};

LOOPWRIGHT_SUITE(ViewsTest)
#include "views_test.moc"
