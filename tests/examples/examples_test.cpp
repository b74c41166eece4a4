#include <algorithm>
#include <filesystem>

#include "core/formats/result_file.h"
#include "core/formats/scene_file.h"
#include "core/paths/check.h"
#include "core/planning/plan.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;
namespace fs = std::filesystem;

namespace {

/// The referee knows robots from URDF files, solid shapes and goals given as joint values.
bool refereeCanRead(const Scene& scene) {
  const auto isUrdf = [](const SceneRobot& robot) { return robot.file.extension() == ".urdf"; };
  const auto isKnown = [](const SceneObject& object) {
    return !std::holds_alternative<Capsule>(object.shape) && !std::holds_alternative<PointCloudShape>(object.shape);
  };
  return fs::exists(sharedPath("referee")) && scene.linkages.empty() && std::ranges::all_of(scene.robots, isUrdf) &&
         std::ranges::all_of(scene.objects, isKnown) && std::holds_alternative<Posture>(scene.queries.front().goal);
}

}  // namespace

class ExamplesTest : public QObject {
  Q_OBJECT

 private slots:
  void loadsAndIsSolved_data() {
    QTest::addColumn<QString>("file");
    for (const fs::directory_entry& entry : fs::directory_iterator(sourcePath("assets/examples")))
      if (entry.path().extension() == ".yaml") QTest::newRow(entry.path().stem().c_str()) << entry.path().c_str();
  }

  void loadsAndIsSolved() {
    QFETCH(QString, file);
    const Scene scene = loadScene(file.toStdString());
    QVERIFY2(scene.warnings.empty(), scene.warnings.empty() ? "" : scene.warnings.front().c_str());
    QVERIFY(!scene.name.empty() && scene.description.ends_with('.') && !scene.queries.empty());

    const Problem problem = makeProblem(buildWorld(scene));
    const Result result = plan(problem, {.timeout = 600});
    QVERIFY2(result.solved, result.reason.c_str());
    const std::optional<PathFault> fault = pathFault(problem, result.path);
    QVERIFY2(!fault, fault ? fault->message.c_str() : "");

    if (!refereeCanRead(scene)) return;
    const Scratch scratch;
    const Output verdict =
        referee(scene.file, scratch.write("result.json", resultJson(result, problem.world->mechanism)));
    QVERIFY2(verdict.status == 0, (verdict.out + verdict.err).c_str());
  }
};

LOOPWRIGHT_SUITE(ExamplesTest)
#include "examples_test.moc"
