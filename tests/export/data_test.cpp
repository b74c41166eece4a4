#include <yaml-cpp/yaml.h>

#include "core/exports/motion_file.h"
#include "core/formats/atomic_file.h"
#include "core/formats/result_file.h"
#include "tests/export/motions.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

QString firstLine(const std::filesystem::path& file) {
  return QString::fromStdString(readFile(file)).section('\n', 0, 0);
}

/// Without the product's reader.
TimedPath plainCsv(const std::filesystem::path& file) {
  TimedPath timed;
  for (const QString& line : QString::fromStdString(readFile(file)).split('\n', Qt::SkipEmptyParts).mid(1)) {
    const QStringList cells = line.split(',');
    timed.times.push_back(cells[0].toDouble());
    Config& q = timed.path.emplace_back(cells.size() - 1);
    for (int i = 0; i < q.size(); ++i) q[i] = cells[i + 1].toDouble();
  }
  return timed;
}

Output checkCsv(const ExportCase& wheel, const std::string& text) {
  return test::loopwright({"check", wheel.scene, wheel.scratch.write("other.csv", text)});
}

}  // namespace

class DataTest : public QObject {
  Q_OBJECT

 private slots:
  void theRefereeAcceptsTheSamples() {
    SKIP_WITHOUT_SHARED();
    for (const std::string& name : sharedScenes()) {
      ExportCase shared;
      shared.scene = sharedPath("scenes/" + name + ".yaml");
      auto [world, result] = planned(shared.scene);
      writeFile(shared.result, resultJson(result, world->mechanism));
      for (const char* rate : {"100", "2"}) {
        VERIFY_DONE(shared.exportTo("move.csv", {"--fps", rate}));
        const TimedPath timed = plainCsv(shared.out("move.csv"));
        const Strain strain = strainOf(world->mechanism, timed);
        QVERIFY(strain.speed <= 1.01 && strain.acceleration <= 1.01 && strain.shortestStep > 0);
        result.path = timed.path;
        VERIFY_DONE(referee(shared.scene, shared.scratch.write("samples.json", resultJson(result, world->mechanism))));
      }
    }
  }

  void csvHasTheTimeAndTheJoints() {
    const ExportCase wheel;
    VERIFY_DONE(wheel.exportTo("move.csv", {"--fps", "10"}));
    QCOMPARE(firstLine(wheel.out("move.csv")), "time,wheel/spin,wheel/reach");
    const TimedPath timed = plainCsv(wheel.out("move.csv"));
    QCOMPARE(timed.times[3], 0.3);
    VERIFY_NEAR(timed.times.back(), 1.5, 0.01);
    QVERIFY(timed.path.back() == Eigen::Vector2d(2, 0.3));
    VERIFY_DONE(test::loopwright({"check", wheel.scene, wheel.out("move.csv")}));
  }

  void speedAndDurationOnlySlowDataDown() {
    const ExportCase wheel;
    VERIFY_DONE(wheel.exportTo("half.csv", {"--speed", "0.5"}));
    VERIFY_NEAR(plainCsv(wheel.out("half.csv")).times.back(), 3, 0.02);
    VERIFY_DONE(wheel.exportTo("long.csv", {"--duration", "4"}));
    QCOMPARE(plainCsv(wheel.out("long.csv")).times.back(), 4.0);
    VERIFY_REFUSED(wheel.exportTo("short.csv", {"--duration", "1"}), "allow no duration under 1.50");
    VERIFY_REFUSED(wheel.exportTo("fast.csv", {"--speed", "2"}), "the speed must be");
  }

  void yamlIsAJointTrajectory() {
    const ExportCase wheel;
    VERIFY_DONE(wheel.exportTo("move.yaml", {"--fps", "4", "--duration", "2"}));
    const YAML::Node message = YAML::LoadFile(wheel.out("move.yaml")), points = message["points"];
    QCOMPARE(message.size(), 3);
    QCOMPARE(message["joint_names"][1].Scalar(), "wheel/reach");
    QCOMPARE(points.size(), 9);
    QCOMPARE(points[5]["time_from_start"]["sec"].Scalar(), "1");
    QCOMPARE(points[5]["time_from_start"]["nanosec"].Scalar(), "250000000");
    VERIFY_NEAR(points[4]["velocities"][0].as<double>(), 1.5, 0.01);
    VERIFY_NEAR(points[1]["accelerations"][0].as<double>(), 2.25, 0.02);
    QCOMPARE(points[8]["positions"][0].Scalar(), "2.0");
    QCOMPARE(points[8]["velocities"][0].Scalar(), "0.0");
  }

  void eachRobotGetsItsOwnFileAndNames() {
    const ExportCase wheel;
    wheelScene(wheel.scratch, "  - {name: '..', model: wheel.urdf, pose: {xyz: [5, 0, 0]}}\n");
    writeFile(wheel.result, R"({"path": [[0, 0, 0, 0], [1, 0, 3, 0.5]]})");
    VERIFY_DONE(wheel.exportTo("move.csv", {"--per-robot"}));
    QCOMPARE(wheel.written(), QStringList({"move___.csv", "move_wheel.csv"}));
    QCOMPARE(firstLine(wheel.out("move___.csv")), "time,spin,reach");
    const TimedPath first = plainCsv(wheel.out("move_wheel.csv")), second = plainCsv(wheel.out("move___.csv"));
    QCOMPARE(first.times, second.times);
    QVERIFY(second.path.back() == Eigen::Vector2d(3, 0.5));
  }

  void namesLikeFormulasStayTextAndReadBack() {
    const ExportCase wheel;
    for (const std::string name : {"=a", "+a", "-a", "@a"}) {
      writeFile(wheel.scene, "loopwright: 1\nrobots: [{name: '" + name + "', model: wheel.urdf}]\n");
      VERIFY_DONE(wheel.exportTo("move.csv"));
      QCOMPARE(firstLine(wheel.out("move.csv")).toStdString(), "time,'" + name + "/spin,'" + name + "/reach");
      VERIFY_DONE(test::loopwright({"check", wheel.scene, wheel.out("move.csv")}));
    }
  }

  void aTrajectoryFromElsewhereIsReadByItsHeadings() {
    const ExportCase wheel;
    const auto file = wheel.scratch.write("log.csv", "reach;torque;Time;spin\r\n0,1;7;10;0\r\n0,2;7;11,5;1\r\n");
    const SavedMotion motion = loadMotion(file, worldOf(wheel.scene)->mechanism);
    QCOMPARE(motion.times, std::vector({0.0, 1.5}));
    QVERIFY(motion.result.path == wheelPath({{0, 0.1}, {1, 0.2}}));
    QCOMPARE(motion.warnings.size(), 1);
    VERIFY_DONE(checkCsv(wheel, "0,0,0\n1,1,0.5\n"));
  }

  void checkFindsWhatIsWrongWithATrajectory() {
    const ExportCase wheel;
    const Output fast = checkCsv(wheel, "time,spin,reach\n0,0,0\n1,1,0\n1.1,2,0\n");
    QCOMPARE(fast.status, 1);
    QCOMPARE(
        fast.out,
        "invalid: 1.000 s in, between waypoints 1 and 2: the speed of 'wheel/spin' is 10 rad/s, above its limit of "
        "2 rad/s\n");
    QCOMPARE(checkCsv(wheel, "time,spin,reach\n0,0,0\n9,0,2\n").status, 1);
    VERIFY_REFUSED(checkCsv(wheel, "time,spin,reach\n0,0,0\n0,1,0\n"), "other.csv:3: the time '0' does not come after");
    VERIFY_REFUSED(checkCsv(wheel, "time,spin\n0,0\n"), "no column for the scene's joint 'wheel/reach'");
    VERIFY_REFUSED(checkCsv(wheel, "spin,reach\n0,0\n"), "no column is headed 'time'");
    VERIFY_REFUSED(checkCsv(wheel, "time,spin,spin,reach\n0,0,0,0\n"), "two columns are headed 'spin'");
    VERIFY_REFUSED(checkCsv(wheel, "time,spin,reach\n0,0,0\n1,nan,0\n"), "other.csv:3");
    VERIFY_REFUSED(checkCsv(wheel, "0,0\n1,1\n"), "2 columns without headings");
  }
};

LOOPWRIGHT_SUITE(DataTest)
#include "data_test.moc"
