#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>

#include "core/formats/scene_file.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "ui/document.h"
#include "ui/graph/graph_session.h"
#include "ui/main_window.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/viewport.h"

using namespace loopwright;
using namespace loopwright::test;
using namespace loopwright::ui;

class GraphWindowTest : public QObject {
  Q_OBJECT

  static constexpr int kPatience = 120'000;
  std::unique_ptr<MainWindow> window_;

  template <class Widget>
  Widget& part(const char* name) const {
    return *window_->findChild<Widget*>(name);
  }
  GraphSession& session() const { return *window_->findChild<GraphSession*>(); }
  Viewport& unfolded() const { return part<Viewport>("graph view"); }

  void openExample(const std::string& name) {
    window_->document().replace(buildWorld(loadScene(sourcePath("assets/examples/" + name + ".yaml"))), {});
  }

  void type(const char* field, const char* text) {
    part<QLineEdit>(field).selectAll();
    QTest::keyClicks(&part<QLineEdit>(field), text);
    QTest::keyClick(&part<QLineEdit>(field), Qt::Key_Return);
  }

  QString legend() const {
    window_->viewport().grabFramebuffer();
    QStringList lines;
    for (const LegendEntry& entry : window_->viewport().legend()) lines << entry.text;
    return lines.join('\n');
  }

  static QPoint pixelOf(const Viewport& view, const Vector3& point) { return toQt(*view.project(point)).toPoint(); }

 private slots:
  void initTestCase() { requestOpenGl(); }

  void init() {
    window_ = std::make_unique<MainWindow>();
    openExample("planar_arm_obstacle");
    window_->show();
    QVERIFY(QTest::qWaitForWindowExposed(window_.get(), kPatience));
    part<QAction>("Graph tab").trigger();
    QTRY_VERIFY_WITH_TIMEOUT(session().graph() && !session().busy(), kPatience);
  }

  void cleanup() { window_.reset(); }

  void showsTheSizeBeforeBuildingAndCanCancel() {
    type("graph joint step", "0");
    QVERIFY(part<QLabel>("graph caution").text().contains("above 0") && !part<QPushButton>("graph build").isEnabled());
    type("graph joint step", "0.03 deg");
    QVERIFY(part<QLabel>("graph size").text().remove(QRegularExpression("\\D")).startsWith("144024001"));
    part<QPushButton>("graph build").click();
    QCOMPARE(part<QPushButton>("graph build").text(), "Cancel");
    part<QPushButton>("graph build").click();
    QTRY_VERIFY_WITH_TIMEOUT(!session().busy(), kPatience);
    QCOMPARE(session().graph()->resolution.degrees, 2.0);

    type("graph joint step", "1 deg");
    type("graph voxel", "100 mm");
    part<QPushButton>("graph build").click();
    QTRY_COMPARE_WITH_TIMEOUT(session().graph()->vertexCount(), 601, kPatience);
  }

  void hoveringShowsTheArmAndClickingPlans() {
    const size_t ghosts = window_->viewport().drawList().ghosts.size();
    const QPoint there = pixelOf(unfolded(), {-2, 1.5, 0});
    QMouseEvent move(QEvent::MouseMove, there, unfolded().mapToGlobal(there), Qt::NoButton, Qt::NoButton, {});
    QApplication::sendEvent(&unfolded(), &move);
    QVERIFY(window_->viewport().drawList().ghosts.size() > ghosts);

    QTest::mouseClick(&unfolded(), Qt::LeftButton, {}, there);
    QTRY_VERIFY_WITH_TIMEOUT(!window_->document().path().empty(), kPatience);
    QVERIFY((window_->document().path().back() - Eigen::Vector2d(-2, 1.5)).norm() < 0.15);

    const Vector3 point(-0.3, -0.6, 0);
    QTest::mouseClick(&window_->viewport(), Qt::LeftButton, {}, pixelOf(window_->viewport(), point));
    QTRY_VERIFY_WITH_TIMEOUT(!window_->document().path().empty(), kPatience);
    QVERIFY((std::get<FrameGoal>(window_->document().run()->problem.goal).position - point).norm() < 0.06);
  }

  void coloursFollowTheTimelineAndTheChoice() {
    part<QPushButton>("graph search").click();
    QTRY_VERIFY_WITH_TIMEOUT(!window_->document().path().empty(), kPatience);
    const auto colorsAfter = [&](int events) {
      window_->playback().seekEvent(events);
      return unfolded().drawList().strokes.at(1).marks->colors();
    };
    const auto early = colorsAfter(50), late = colorsAfter(window_->playback().eventCount());
    QCOMPARE(std::set(late.begin(), late.end()).size(), 5U);
    QVERIFY(legend().contains("Blocked") && early != late && colorsAfter(50) == early);
    part<QComboBox>("graph colouring").setCurrentText("Manipulability");
    QVERIFY(legend().contains("Manipulability 0.200"));
    part<QComboBox>("graph colouring").setCurrentText("Heuristic");
    QVERIFY(legend().contains("Heuristic 0.000"));
  }

  void comparesTheThreeCosts() {
    part<QPushButton>("graph compare").click();
    QTRY_COMPARE_WITH_TIMEOUT(legend().count("% explored"), 3, kPatience);
    QVERIFY(session().comparison()[0].result.path != session().comparison()[1].result.path);
    window_->document().setEnd(End::Goal, Eigen::Vector2d(-2, 1));
    QVERIFY(!legend().contains("explored"));
  }

  void followsTheSceneAndThePlanButton() {
    openExample("poles");
    QVERIFY(!session().graph() && part<QLabel>("graph about").text().contains("for open chains"));
    part<QAction>("Graph tab").trigger();
    openExample("clutter");
    window_->planning().start({.strategy = "kg", .settings = {{"t_res", "0.08"}}});
    QTRY_VERIFY_WITH_TIMEOUT(window_->document().run() && session().ownsRecording(), kPatience);
    QVERIFY(unfolded().isVisible());
    QCOMPARE(session().graph()->resolution.metres, 0.08);
  }
};

LOOPWRIGHT_SUITE(GraphWindowTest)
#include "window_test.moc"
