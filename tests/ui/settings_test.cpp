// What the window keeps for itself between runs: its settings, and the copies of unsaved work.
#include "ui/settings.h"

#include <QComboBox>
#include <QSettings>
#include <QSplitter>

#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/files/scene_files.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/units.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

namespace fs = std::filesystem;

fs::path ownFolder(const char* variable) { return ui::toPath(qEnvironmentVariable(variable)) / "loopwright"; }

void installFixture(const std::string& name, const fs::path& place) {
  fs::create_directories(place.parent_path());
  fs::copy_file(sourcePath("tests/ui/version_1/" + name), place, fs::copy_options::overwrite_existing);
}

}  // namespace

class SettingsTest : public QObject {
  Q_OBJECT

 private slots:
  void settingsOfTheFirstVersionAllApply() {
    installFixture("window.ini", ownFolder("XDG_CONFIG_HOME") / "window.ini");
    Driver user(true);
    const ui::MainWindow& window = user.window();
    QVERIFY(ui::currentTheme() == ui::Theme::Dark);
    QVERIFY(!window.units().millimetres() && !window.units().degrees());
    for (const char* off : {"Start and Goal Ghosts", "Show the Trees", "Snap"})
      QVERIFY2(!window.command(off).isChecked(), off);
    for (const char* on : {"Repeat the Motion", "Plots tab"}) QVERIFY2(window.command(on).isChecked(), on);
    QCOMPARE(window.findChild<QComboBox*>("pace")->currentText(), "50 steps/s");
    QCOMPARE(window.findChild<QComboBox*>("speed")->currentText(), "Half speed");
    QCOMPARE(user.find<QSplitter>("main").sizes().front(), 333);
    QCOMPARE(ui::SceneFiles::recentFiles(), QStringList{"/home/user/cells/ball.yaml"});
  }

  void unsavedWorkOfTheFirstVersionIsRecovered() {
    installFixture("recovery.yaml", ownFolder("XDG_DATA_HOME") / "recovery/6f1c2a9e-3b7d-4c58-9e21-0a4d5b6c7e8f.yaml");
    Driver user(true);
    user.clickButton("Recover");
    QVERIFY(waitFor([&] { return user.document().modified(); }));
    QCOMPARE(user.document().scene().objects.at(0).pose.xyz.z(), 0.25);
    QCOMPARE(user.document().file(), "/home/user/cells/ball.yaml");
  }

  void settingsOfAnotherVersionAreNeitherReadNorReplaced() {
    const QString file = ui::toQt(ownFolder("XDG_CONFIG_HOME") / "window.ini");
    ui::setSetting("view/ghosts", "ours");
    QCOMPARE(QSettings(file, QSettings::IniFormat).value("version").toInt(), 1);
    QSettings(file, QSettings::IniFormat).setValue("version", 2);
    const std::string theirs = readFile(ui::toPath(file));
    QVERIFY(!ui::setting("view/ghosts").isValid());
    ui::setSetting("view/ghosts", true);
    QVERIFY(ui::setting("view/ghosts").toBool());
    QCOMPARE(readFile(ui::toPath(file)), theirs);
  }
};

LOOPWRIGHT_SUITE(SettingsTest)
#include "settings_test.moc"
