#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QProcess>
#include <QTextDocument>
#include <QTreeWidget>

#include "core/formats/missing_meshes.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/files/scene_files.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/text.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

namespace fs = std::filesystem;

const std::string kBall = "loopwright: 1\nobjects: [{name: ball, sphere: {radius: 0.1}}]\n";
const std::string kWedge = "v 0 0 0\nv 200 0 0\nv 0 100 0\nv 0 0 50\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";

/// Three links on one axis, each with this collision geometry.
std::string stackedRobot(const std::string& geometry, const std::string& head = "") {
  std::string text = "<robot name='stack' xmlns:xacro='http://www.ros.org/wiki/xacro'>" + head;
  for (const char* link : {"a", "b", "c"})
    text += fmt::format("<link name='{}'><collision><geometry>{}</geometry></collision></link>", link, geometry);
  for (const auto& [parent, child] : {std::pair{"a", "b"}, {"b", "c"}})
    text += fmt::format("<joint name='{1}' type='continuous'><parent link='{0}'/><child link='{1}'/></joint>", parent,
                        child);
  return text + "</robot>";
}

QDir recoveryFolder() { return {qEnvironmentVariable("XDG_DATA_HOME") + "/loopwright/recovery"}; }

/// Kills it once it has made that many edits and `ready` holds. Returns the last edit that it finished.
int killVictim(const Scratch& folder, const fs::path& scene, bool saves, int edits,
               const std::function<bool()>& ready) {
  QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
  environment.insert("TMPDIR", ui::toQt(folder.path()));
  environment.insert("VICTIM_DATA", qEnvironmentVariable("XDG_DATA_HOME"));
  environment.insert("VICTIM_SCENE", ui::toQt(scene));
  if (saves) environment.insert("VICTIM_SAVES", "1");
  QProcess victim;
  victim.setProcessEnvironment(environment);
  victim.start(QCoreApplication::applicationFilePath(), {"victim"});
  QByteArray said;
  const auto finished = [&] { return static_cast<int>((said += victim.readAllStandardError()).count("done ")); };
  waitFor([&] { return finished() >= edits && ready(); });
  victim.kill();
  victim.waitForFinished(kPatience);
  return finished();
}

}  // namespace

class FilesTest : public QObject {
  Q_OBJECT

 private slots:
  void workIsRecoveredAfterAKillDuringEdits() {
    const Scratch folder;
    const fs::path file = folder.write("ball.yaml", kBall);
    const QString uuid = QString(36, '?') + ".yaml";
    const int last = killVictim(folder, file, false, 5, [&] { return !recoveryFolder().entryList({uuid}).isEmpty(); });
    QCOMPARE(readFile(file), kBall);
    {
      Driver user(true);
      QVERIFY(user.notice("recovery").contains("ball.yaml"));
      user.clickButton("Recover");
      QVERIFY(waitFor([&] { return user.document().modified(); }));
      const Vector3 place = user.document().scene().objects[0].pose.xyz;
      QVERIFY(place.isConstant(place.x()) && place.x() >= 1 && place.x() <= last + 1);
      QCOMPARE(user.document().file(), file);
      QVERIFY2(Driver(true).notice("recovery").isEmpty(), "a second window must leave a living one's work alone");
      user.press(QKeySequence::Save);
      QVERIFY(loadScene(file).objects[0].pose.xyz == place);
    }
    QVERIFY(Driver(true).notice("recovery").isEmpty());
  }

  void aKillDuringSavesLeavesAWholeFile() {
    const Scratch folder;
    for (const int saves : {3, 10, 25}) {
      const fs::path file = folder.write("ball.yaml", kBall);
      const int last = killVictim(folder, file, true, saves, [] { return true; });
      const Vector3 place = loadScene(file).objects[0].pose.xyz;
      QVERIFY(last >= saves && (place.isConstant(last) || place.isConstant(last + 1)));
    }
  }

  void unsavedWorkIsNotDroppedWithoutAsking() {
    const Scratch folder;
    const fs::path file = folder.write("ball.yaml", kBall);
    Driver user;
    user.open(file);
    user.type("Name", "kept");
    user.onDialog([&](QWidget&) { user.clickButton("Cancel"); });
    QVERIFY(!user.window().close());
    user.onDialog([&](QWidget&) { user.clickButton("Save"); });
    user.press(QKeySequence::New);
    QVERIFY(user.document().scene().objects.empty());
    QCOMPARE(loadScene(file).name, "kept");
  }

  void aFileChangedOnDiskIsNoticedBeforeItIsOverwritten() {
    const Scratch folder;
    const fs::path file = folder.write("ball.yaml", kBall);
    Driver user;
    user.open(file);
    user.type("Name", "mine");
    folder.write("ball.yaml", kBall + "name: theirs\n");
    QVERIFY(waitFor([&] { return user.notice("disk").contains("changed by another program"); }));
    user.onDialog([&](QWidget&) { user.clickButton("Cancel"); });
    user.press(QKeySequence::Save);
    QCOMPARE(loadScene(file).name, "theirs");
    user.onDialog([&](QWidget&) { user.clickButton("Overwrite"); });
    user.press(QKeySequence::Save);
    QCOMPARE(loadScene(file).name, "mine");
    QCOMPARE(user.notice("disk"), "");
  }

  void saveAsKeepsPathsRight() {
    const Scratch folder;
    folder.write("cell/parts/wedge.obj", kWedge);
    folder.write("other/place/.keep", "");
    Driver user;
    user.open(folder.write("cell/a.yaml", "loopwright: 1\nobjects: [{name: wedge, mesh: {file: parts/wedge.obj}}]\n"));
    user.onFileDialog(folder.path("other/place/b.yaml"));
    user.chooseInMenu(ui::Menu::File, "Save As…");
    QVERIFY(readFile(folder.path("other/place/b.yaml")).find("../../cell/parts/wedge.obj") != std::string::npos);
  }

  void xacroArgumentsAreAskedForAndOverlapsAllowed() {
    const Scratch folder;
    Driver user;
    user.onDialog([&](QWidget&) { user.type("size", "0.07"); });
    user.open(folder.write("stack.xacro", stackedRobot("<sphere radius='$(arg size)'/>", "<xacro:arg name='size'/>")));
    QCOMPARE(std::get<Sphere>(user.document().mechanism().bodies.at(0).shape).radius, 0.07);
    QCOMPARE(user.document().scene().robots[0].args.at("size"), "0.07");
    QVERIFY(user.document().file().empty());

    QVERIFY(waitFor([&] { return user.notice("overlaps").contains("stack/a and stack/c"); }));
    user.clickButton("Allow Them");
    QVERIFY(waitFor([&] { return user.find<QLabel>("contacts").text() == "No contact"; }));
    QCOMPARE(user.document().scene().allowedContacts.size(), 1U);
  }

  void missingMeshesStopPlanningUntilTheyAreLocated() {
    const Scratch folder, elsewhere;
    elsewhere.write("a/b/c/d/e/vendor_parts/meshes/wedge.obj", kWedge);
    Driver user;
    user.open(folder.write("stack.urdf", stackedRobot("<mesh filename='package://vendor_parts/meshes/wedge.obj'/>")));
    QVERIFY(user.notice("warnings").startsWith("One mesh is missing"));
    user.clickButton("Set Start");
    user.plan();
    QVERIFY(user.notice("error").contains("wedge.obj") && !user.document().run());
    user.clickButton("Plan Without Them");
    QVERIFY(waitFor([&] { return user.document().run() != nullptr; }));

    user.onFileDialog(elsewhere.path("a/b/c/d/e/vendor_parts"));
    user.clickButton("Locate…");
    QVERIFY(waitFor([&] { return missingMeshes(user.document().scene()).empty(); }));
    QVERIFY(!user.notice("warnings").contains("missing"));
  }

  void meshesCloudsAndMoveItObstaclesAreAdded() {
    const Scratch folder;
    Driver user;
    const auto add = [&](const QString& entry, const fs::path& file) {
      const size_t count = user.document().scene().objects.size();
      user.onFileDialog(file);
      user.chooseInMenu(ui::Menu::Add, entry);
      return [&, count] { return user.document().scene().objects.size() > count; };
    };
    const auto sizeOfLast = [&] {
      return bounds(user.document().scene().objects.back().shape, Pose::Identity()).sizes().eval();
    };

    const auto meshAdded = add("Mesh…", folder.write("wedge.obj", kWedge));
    QString hint;
    user.onDialog([&](QWidget&) {
      hint = user.find<QLabel>("hint").text();
      user.clickButton("Add");
    });
    QVERIFY(waitFor(meshAdded));
    QVERIFY(hint.contains("looks like millimetres"));
    QVERIFY(sizeOfLast().isApprox(Vector3(0.2, 0.1, 0.05), 1e-6));

    const fs::path scan = folder.write("scan.xyz", "0.001 0.001 0.001\n0.002 0.002 0.002\n0.095 0.001 0.001\n");
    user.onDialog([&](QWidget& files) {
      user.onDialog([&](QWidget&) { user.clickButton("Add"); });
      files.findChild<QLineEdit*>("fileNameEdit")->setText(ui::toQt(scan));
      QTest::keyClick(files.findChild<QLineEdit*>("fileNameEdit"), Qt::Key_Return);
    });
    user.chooseInMenu(ui::Menu::Add, "Point Cloud…");
    QVERIFY(waitFor([&] { return user.document().scene().objects.size() == 2; }));
    QVERIFY(sizeOfLast().isApprox(Vector3(0.1, 0.01, 0.01), 1e-6));

    QVERIFY(waitFor(add("MoveIt Obstacles…",
                        folder.write("shop.scene", "shop\n* wedge\n1\nbox\n1 2 3\n0 0 0\n0 0 0 1\n0 0 0 0\n.\n"))));
    QCOMPARE(user.document().scene().objects.back().name, "wedge_2");
    QVERIFY(sizeOfLast().isApprox(Vector3(1, 2, 3)));
  }

  void namesFromFilesStayPlainText() {
    const Scratch folder;
    const QString name = "<b>R&D<img src=x>";
    Driver user;
    user.open(folder.write("marked.yaml", QString("loopwright: 1\nname: '%1'\ndescription: '%1'\n"
                                                  "robots: [{name: '%1', dh: {joints: [{name: '%1', a: 1}]}}]\n")
                                              .arg(name)
                                              .toStdString()));
    user.clickTab("Joints");
    user.window().notices().postError(name);
    int labels = 0, tips = 0;
    const auto checkTip = [&](const QString& tip) {
      QTextDocument shown;
      shown.setHtml(tip);
      tips += tip.contains("img");
      QVERIFY(!tip.contains("img") || shown.toPlainText().contains(name));
    };
    for (const QLabel* label : user.window().findChildren<QLabel*>()) {
      labels += label->text().contains(name);
      QVERIFY(!label->text().contains("<b>", Qt::CaseInsensitive) || label->textFormat() == Qt::PlainText);
      checkTip(label->toolTip());
    }
    checkTip(user.find<QTreeWidget>("tree").topLevelItem(0)->toolTip(0));
    QVERIFY(labels >= 2 && tips >= 2);
  }
};

LOOPWRIGHT_SUITE(FilesTest)
#include "files_test.moc"
