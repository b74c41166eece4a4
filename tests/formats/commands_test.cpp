#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "core/formats/examples.h"
#include "tests/formats/helpers.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

QJsonDocument jsonFrom(const std::vector<std::string>& arguments) {
  return QJsonDocument::fromJson(test::loopwright(arguments).out.c_str());
}

std::string textOf(const QJsonValue& list) {
  return QJsonDocument(list.toArray()).toJson(QJsonDocument::Compact).toStdString();
}

std::string sceneWith(const std::string& robot) {
  return "loopwright: 1\nrobots: [{name: r, model: '" + sharedPath(robot).string() + "'}]\n";
}

/// Its coupler carries a ball of radius 0.1 round a circle of radius 0.4.
std::string fourBarOn(const std::string& base) {
  const std::string z = "<axis xyz='0 0 1'/>";
  return urdf(base + links({"crank", "rocker"}) + solidLink("coupler", "<sphere radius='0.1'/>") +
              joint("a", "continuous", "base", "crank", z) +
              joint("b", "continuous", "crank", "coupler", z + "<origin xyz='0.4 0 0'/>") +
              joint("c", "continuous", "base", "rocker", z + "<origin xyz='1 0 0'/>") +
              "<loop_joint name='l'><link1 link='coupler' xyz='1 0 0'/>"
              "<link2 link='rocker' xyz='0.8 0 0'/></loop_joint>");
}

}  // namespace

class CommandsTest : public QObject {
  Q_OBJECT

 private slots:
  void inspectGivesPosesAndTightBounds() {
    const std::string arm = sourcePath("tests/formats/version_1/arm.urdf");
    const QJsonDocument json =
        jsonFrom({"inspect", arm, "--json", "--joint", "shoulder=1.5707963267948966", "--joint", "slide=0,25"});
    QCOMPARE(json["joints"][1]["name"].toString(), "slide");
    QCOMPARE(json["joints"][1]["type"].toString(), "prismatic");
    QCOMPARE(json["joints"][0]["lower"].toDouble(), -2.0);
    QVERIFY(json["links"][0]["collision_bounds"].isNull());
    QCOMPARE(json["links"][1]["collision_bounds"]["min"][0].toDouble(), -0.2);
    QCOMPARE(json["links"][2]["position"][1].toDouble(), 0.75);
    QCOMPARE(json["links"][2]["rotation"][0][1].toDouble(), -1.0);
    QCOMPARE(json["loops"].toInt(-1), 0);
    QCOMPARE(json["mobility"].toInt(), 2);
    VERIFY_SAYS(test::loopwright({"inspect", arm}).out.c_str(), "2 joints, 3 links, 0 loops, mobility 2");
    const Output wrong = test::loopwright({"inspect", arm, "--joint", "slid=1"});
    QCOMPARE(wrong.status, 2);
    VERIFY_SAYS(wrong.err.c_str(), "did you mean 'slide'?");
  }

  void inspectTakesXacroArguments() {
    const Scratch scratch;
    const std::string file = scratch.write("r.xacro", urdf(links({"$(arg name)"})));
    QCOMPARE(jsonFrom({"inspect", file, "--json", "--arg", "name:=a"})["links"][0]["name"].toString(), "a");
    QCOMPARE(test::loopwright({"inspect", file}).status, 2);
  }

  void aCopyOfEveryExampleStandsAlone() {
    const std::string listed = test::loopwright({"examples"}).out;
    QVERIFY(!examples().empty());
    for (const Example& example : examples()) {
      VERIFY_SAYS(listed.c_str(), example.title.c_str());
      const Scratch scratch;
      QCOMPARE(test::loopwright({"examples", "--copy", example.name, scratch.path("copy")}).status, 0);
      const Scene scene = loadScene(scratch.path("copy/" + example.name + ".yaml"), {.visuals = false});
      QVERIFY2(!warningsOf(scene).contains("cannot find"), qPrintable(warningsOf(scene)));
      QVERIFY(sceneText(scene, scratch.path("copy")).find("../") == std::string::npos);
    }
  }

  void aCopyNeverReplacesAnEditedFile() {
    const Scratch scratch;
    const auto edited = scratch.write("poles.yaml", "mine");
    QCOMPARE(test::loopwright({"examples", "--copy", "poles", scratch.path()}).status, 2);
    QCOMPARE(readFile(edited), "mine");
  }

  void platesStackedWithoutAGapAreFound() {
    const auto pairsAt = [](const std::string& height) {
      const std::string plate = "<box size='1 0.1 0.1'/>", axis = "<axis xyz='0 0 1'/>";
      const Scratch scratch;
      const auto file = scratch.write(
          "r.urdf", urdf(links({"base"}) + solidLink("a", plate) + solidLink("b", plate) +
                         joint("j", "continuous", "base", "a", axis) +
                         joint("k", "continuous", "base", "b", axis + "<origin xyz='0.4 0 " + height + "'/>")));
      return jsonFrom({"inspect", file, "--json"})["overlapping_links"].toArray().size();
    };
    QCOMPARE(pairsAt("0.1"), 1);
    QCOMPARE(pairsAt("0.09"), 0);
    QCOMPARE(pairsAt("0.11"), 0);
  }

  void linksThatAlwaysOverlapTakeOneFlag() {
    SKIP_WITHOUT_SHARED();
    const Scratch scratch;
    const std::string scene = scratch.write(
        "s.yaml",
        sceneWith("robots/franka_description/robots/panda/panda.urdf") +
            "queries: [{start: {r: [0, -0.8, 0, -2.4, 0, 1.6, 0.8]}, goal: {r: [1, 0.3, 0, -1.5, 0, 1.9, 0]}}]");
    QVERIFY(!jsonFrom({"inspect", scene, "--json"})["overlapping_links"].toArray().isEmpty());
    QCOMPARE(test::loopwright({"plan", scene}).status, 2);
    QCOMPARE(test::loopwright({"plan", scene, "--allow-overlaps"}).status, 0);
  }

  void anAssemblyAvoidsContactOrSaysThatItCannot() {
    const auto inspected = [](const std::string& obstacle) {
      const Scratch scratch;
      scratch.write("r.urdf", fourBarOn(links({"base"})));
      return jsonFrom(
          {"inspect", "--json",
           scratch.write("s.yaml",
                         "loopwright: 1\nrobots: [{name: r, model: r.urdf}]\nobjects: [{name: o, " + obstacle + "}]")});
    };
    // The box leaves the crank a window of a hundredth of a turn, opposite its zero.
    const QJsonDocument cramped = inspected("pose: {xyz: [0.7002, 0, 0]}, box: {size: [2, 2, 1]}");
    QVERIFY(cramped["warnings"].toArray().isEmpty());
    VERIFY_NEAR(std::abs(cramped["assembled"][0].toDouble()), kPi, 0.04);
    VERIFY_SAYS(inspected("sphere: {radius: 1}")["warnings"][0].toString(), "'r/coupler' and 'o' collide");
  }

  void linksThatPartOnlyWhenAssembledDoNotAlwaysOverlap() {
    const auto pairsAt = [](const std::string& x) {
      const Scratch scratch;
      const std::string base = "<link name='base'><collision><origin xyz='" + x +
                               " 0 0'/><geometry><box size='2 2 1'/></geometry></collision></link>";
      const auto file = scratch.write("r.urdf", fourBarOn(base));
      return jsonFrom({"inspect", file, "--json"})["overlapping_links"].toArray().size();
    };
    QCOMPARE(pairsAt("0.70002"), 0);  // Free for a three-hundredth of the crank's turn.
    QCOMPARE(pairsAt("0.6"), 1);
  }

  void theAssembledDeltaPlansToAPoint() {
    SKIP_WITHOUT_SHARED();
    const Scratch scratch;
    const std::string scene = sceneWith("robots/robot_delta/robot.urdf"), file = scratch.write("s.yaml", scene);
    const QJsonDocument json = jsonFrom({"inspect", file, "--json"});
    std::vector<double> goal;
    const QJsonDocument sampled = jsonFrom({"sample", file, "--count", "1", "--timeout", "300"});
    for (const auto& value : sampled["samples"][0].toArray()) goal.push_back(value.toDouble());
    const Vector3 tip = poseOf(loadScene(file), "r/eff", goal).translation();
    scratch.write("s.yaml",
                  scene + fmt::format("queries: [{{start: {{r: {}}}, goal: {{frame: r/eff, xyz: [{}, {}, {}]}}}}]",
                                      textOf(json["assembled"]), tip.x(), tip.y(), tip.z()));
    const Output planned = test::loopwright({"plan", file});
    QVERIFY2(planned.status == 0, planned.err.c_str());
  }

  void robotsWithDeclaredLoopsAssembleAndPlan() {
    SKIP_WITHOUT_SHARED();
    for (const char* robot : {"robots/5bar_linkage/robot.urdf", "robots/robot_delta/robot.urdf"}) {
      const Scratch scratch;
      const std::string scene = sceneWith(robot), file = scratch.write("s.yaml", scene);
      QVERIFY(jsonFrom({"inspect", file, "--json"})["assembled"].isArray());
      const QJsonArray samples = jsonFrom({"sample", file, "--count", "5", "--timeout", "300"})["samples"].toArray();
      // Two samples may lie in different assemblies, with no path between them.
      bool solved = false;
      for (int i = 1; i < samples.size() && !solved; ++i) {
        scratch.write("s.yaml", scene + "queries: [{start: {r: " + textOf(samples[i - 1]) +
                                    "}, goal: {r: " + textOf(samples[i]) + "}}]");
        solved = test::loopwright({"plan", file, "--timeout", "2"}).status == 0;
      }
      QVERIFY2(solved, robot);
    }
  }
};

LOOPWRIGHT_SUITE(CommandsTest)
#include "commands_test.moc"
