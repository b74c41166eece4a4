#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QSpinBox>

#include "core/formats/scene_file.h"
#include "tests/export/motions.h"
#include "tests/support/suite.h"
#include "ui/document.h"
#include "ui/export/export_dialog.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/planning.h"
#include "ui/playback.h"

using namespace loopwright;
using namespace loopwright::test;
using namespace loopwright::ui;

#define WAIT_FOR(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, 120'000)

class DialogTest : public QObject {
  Q_OBJECT

  std::unique_ptr<ExportCase> wheel_;
  std::unique_ptr<MainWindow> window_;

  ExportDialog& openDialog(const QString& format) {
    window_->findChild<QAction*>("Export")->trigger();
    auto& dialog = *static_cast<ExportDialog*>(window_->findChild<QDialog*>("export"));
    auto* formats = dialog.findChild<QComboBox*>("Format");
    formats->setCurrentIndex(formats->findText(format, Qt::MatchContains));
    emit formats->activated(formats->currentIndex());
    for (const char* side : {"Width", "Height"}) dialog.findChild<QSpinBox*>(side)->setValue(48);
    return dialog;
  }

  void openMotion(const std::filesystem::path& file) {
    window_->notices().dismiss("opened motion");
    window_->files().open(file);
    WAIT_FOR(!window_->notices().text("opened motion").isEmpty());
  }

 private slots:
  void init() {
    wheel_ = std::make_unique<ExportCase>();
    wheelScene(wheel_->scratch, "queries: [{name: default, start: {wheel: [0, 0]}, goal: {wheel: [2, 0.3]}}]\n");
    window_ = std::make_unique<MainWindow>();
    window_->document().replace(buildWorld(loadScene(wheel_->scene)), {});
  }

  void cleanup() { window_.reset(); }

  void aPlanPlaysWithItsQuickestTiming() {
    QVERIFY(!window_->findChild<QAction*>("Export")->isEnabled());
    window_->planning().start();
    WAIT_FOR(!window_->document().path().empty());
    const Trajectory quickest(window_->document().world(), window_->document().path());
    WAIT_FOR(window_->playback().timing().duration == quickest.duration());
    window_->playback().seekSeconds(0.4);
    QVERIFY(window_->document().config() == quickest.at(0.4));
  }

  void aResultReopens() {
    openMotion(wheel_->result);
    QCOMPARE(window_->notices().text("opened motion"), "result.json is a valid motion in this scene.");
    VERIFY_NEAR(window_->playback().timing().duration, 1.5, 0.01);
    QVERIFY(!window_->document().runOutdated());
  }

  void aTrajectoryFromElsewherePlaysByItsOwnClockAndIsChecked() {
    openMotion(wheel_->scratch.write("log.csv", "t,spin,reach\n5,0,0\n6,3,0\n12,4,1\n"));
    QVERIFY(window_->notices().text("opened motion").contains("the speed of 'wheel/spin' is 3 rad/s"));
    QCOMPARE(window_->playback().timing().duration, 7.0);
    window_->playback().seekSeconds(4);
    QVERIFY(window_->document().config() == Eigen::Vector2d(3.5, 0.5));
    window_->files().open(wheel_->scratch.write("other.csv", "t,elbow\n0,0\n"));
    WAIT_FOR(window_->notices().text("error").contains("no column for the scene's joint"));
    QCOMPARE(window_->document().path().size(), 3);
  }

  void theDialogWritesWhatIsChosen() {
    openMotion(wheel_->result);
    ExportDialog& dialog = openDialog("Strobe");
    dialog.findChild<QCheckBox*>("Transparent background")->setChecked(true);
    WAIT_FOR(!dialog.findChild<QLabel*>("preview")->pixmap().isNull());
    dialog.exportTo(wheel_->out("strobe.png"));
    WAIT_FOR(!dialog.isVisible());
    const QImage picture(QString::fromStdString(wheel_->out("strobe.png")));
    QCOMPARE(picture.size(), QSize(48, 48));
    QVERIFY(qAlpha(picture.pixel(0, 0)) < 255);

    openDialog("CSV").findChild<QCheckBox*>("One file for each robot")->setChecked(true);
    dialog.exportTo(wheel_->out("move.csv"));
    WAIT_FOR(!dialog.isVisible());
    QCOMPARE(wheel_->written(), QStringList({"move_wheel.csv", "strobe.png"}));
  }

  void aCancelOrAFailureIsExplainedAndLeavesTheDialogOpen() {
    openMotion(wheel_->result);
    ExportDialog& dialog = openDialog("MP4");
    const auto* status = dialog.findChild<QLabel*>("status");
    dialog.exportTo(wheel_->out("no/v.mp4"));
    WAIT_FOR(status->text().contains("cannot be written"));
    dialog.findChild<QSpinBox*>("Speed")->setValue(1);
    dialog.findChild<QSpinBox*>("Frames")->setValue(240);
    dialog.exportTo(wheel_->out("v.mp4"));
    WAIT_FOR(status->text().startsWith("Frame"));
    dialog.reject();
    WAIT_FOR(status->text().startsWith("Cancelled"));
    QVERIFY(dialog.isVisible());
    QVERIFY(wheel_->written().isEmpty());
  }
};

LOOPWRIGHT_SUITE(DialogTest)
#include "dialog_test.moc"
