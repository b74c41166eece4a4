#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>

#include "core/model/closure.h"
#include "core/problem/linkage_task.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/playback.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

void addLinkage(Driver& user, const QString& kind, int bars) {
  user.onDialog([&](QWidget& dialog) {
    dialog.findChild<QComboBox*>("Kind")->setCurrentText(kind);
    dialog.findChild<QSpinBox*>("Bars")->setValue(bars);
    user.clickButton("Add");
  });
  user.window().command("New Linkage").trigger();
  QVERIFY(waitFor([&] { return !user.document().loading(); }));
}

Pixel pixelOf(Driver& user, const Vector3& point) { return user.viewport().project(point).value(); }

/// The segments of the last lines in the picture that have this width.
int segmentsOfWidth(Driver& user, float width) {
  int count = 0;
  for (const Strokes& strokes : user.viewport().drawList().strokes)
    if (strokes.width == width) count = strokes.marks->segmentCount(strokes.itemCount);
  return count;
}

}  // namespace

class LinkageTest : public QObject {
  Q_OBJECT

 private slots:
  void aNewLinkageIsDraggedAndSampled() {
    Driver user;
    addLinkage(user, "Honeycomb", 14);
    QCOMPARE(user.document().mechanism().closures.size(), 7);
    const Vector3 from = user.poseOf("honeycomb/node_20").translation(), to = 0.8 * from;
    user.press(Qt::Key_N);
    user.drag(pixelOf(user, from), pixelOf(user, to));
    QVERIFY((user.poseOf("honeycomb/node_20").translation() - to).norm() < 0.01);
    QVERIFY(widestGap(user.document().mechanism(), user.document().poses()).metres < 1e-9);

    user.clickTab("Linkage");
    user.find<QSlider>("level").setValue(2);
    QVERIFY(segmentsOfWidth(user, 2.5) > 0);
    user.clickButton("only free");
    user.clickButton("Sample");
    QVERIFY(waitFor([&] { return user.find<QLabel>("sampled").text().startsWith("40 shapes"); }));
    QCOMPARE(segmentsOfWidth(user, 1.8F), 40 * 30);
  }

  void aStrokeOfTheMouseIsTraced() {
    Driver user;
    addLinkage(user, "Chain", 6);
    const Vector3 tip = user.poseOf("chain/node_6").translation();
    user.press(Qt::Key_K);
    user.drag(pixelOf(user, tip), pixelOf(user, 0.7 * tip));
    QCOMPARE(std::get<DrawingSpec>(user.document().query()->goal).strokes.size(), 1);
    user.plan();
    QVERIFY(!user.document().path().empty());
    ui::Playback& playback = user.window().playback();
    playback.seekSeconds(0);
    const int atFirst = segmentsOfWidth(user, 4.5);
    playback.seekSeconds(playback.timing().duration);
    QVERIFY(segmentsOfWidth(user, 4.5) > atFirst);
    QVERIFY((user.poseOf("chain/node_6").translation() - 0.7 * tip).norm() < 0.02);
  }

  void aMistypedNumberNeverBecomesAnother() {
    Driver user;
    bool stayedOpen = false;
    user.onDialog([&](QWidget& dialog) {
      user.type("Bar length", "-3");
      stayedOpen = dialog.isVisible();
      auto& bars = user.find<QSpinBox>("Bars");
      bars.selectAll();
      QTest::keyClicks(&bars, "12,5\r");
    });
    user.window().command("New Linkage").trigger();
    QVERIFY(waitFor([&] { return !user.document().loading(); }));
    QVERIFY(stayedOpen);
    QCOMPARE(user.document().scene().linkages.at(0).bars.size(), 14U);
  }

  void strokesAreLoadedFromATable() {
    const Scratch folder;
    Driver user;
    addLinkage(user, "Chain", 6);
    user.onFileDialog(folder.write("line.csv", "0,0\n-0.1,0\n"));
    user.chooseInMenu(ui::Menu::Pose, "Load Strokes…");
    QVERIFY(waitFor([&] { return user.document().query() || !user.notice("error").isEmpty(); }));
    QCOMPARE(user.notice("error"), "");
    QCOMPARE(std::get<DrawingSpec>(user.document().query()->goal).strokes.at(0).size(), 2U);
  }

  void aNodeIsRestricted() {
    Driver user;
    user.open(bundled("examples/three_loops.yaml"));
    user.onDialog([&](QWidget&) { user.clickButton("Restrict"); });
    user.chooseInMenu(ui::Menu::Pose, "Restrict Node…");
    const RestrictionSpec restriction = user.document().query()->restriction.value();
    QCOMPARE(regionOf(restriction).distanceOutside(user.poseOf(restriction.frame).translation()), 0);
  }

  void tenThousandBarsAreDraggedAndShareTheirMeshes() {
    Driver user;
    addLinkage(user, "Loop", 10'000);
    QCOMPARE(segmentsOfWidth(user, 2), 10'000);
    const Vector3 from = user.poseOf("loop/node_3000").translation(), to = from + Vector3(-30, -20, 0);
    user.press(Qt::Key_N);
    user.drag(pixelOf(user, from), pixelOf(user, to));
    QVERIFY(waitFor([&] { return (user.poseOf("loop/node_3000").translation() - from).norm() > 1; }));
    QVERIFY(widestGap(user.document().mechanism(), user.document().poses()).within(kGapAtWaypoints));

    user.viewport().setCamera({.distance = 2});
    std::set<RenderMeshPtr> meshes;
    const DrawList list = user.viewport().drawList();
    for (const DrawnSolid& solid : list.solids) meshes.insert(solid.mesh);
    QVERIFY(list.solids.size() >= 10'000 && meshes.size() <= 2);
  }
};

LOOPWRIGHT_SUITE(LinkageTest)
#include "linkage_test.moc"
