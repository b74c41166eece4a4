#include <algorithm>

#include "core/paths/check.h"
#include "core/planning/plan.h"
#include "tests/planners/rooms.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

int figure(const Result& result, const std::string& key) {
  const auto found = std::ranges::find(result.stats.extra, key, &std::pair<std::string, double>::first);
  return found == result.stats.extra.end() ? -1 : static_cast<int>(found->second);
}

Request remembering(const std::string& planner, const Settings& settings = {}) {
  return {.strategy = "nr",
          .planner = planner,
          .timeout = 300,
          .smooth = false,
          .settings = settings,
          .memory = std::make_shared<PlannerMemory>()};
}

}  // namespace

class RoadmapTest : public QObject {
  Q_OBJECT

 private slots:
  void aRepeatedQueryDrawsNoSample() {
    const Problem problem = exampleProblem("five_bar");
    for (const char* planner : {"prm", "visprm"}) {
      const Request request = remembering(planner);
      const Result first = plan(problem, request), second = plan(problem, request);
      QVERIFY(first.solved && first.stats.samples > 0);
      QCOMPARE(second.stats.samples, 0);
      QCOMPARE(figure(second, "roadmap_nodes"), figure(first, "roadmap_nodes"));
      QVERIFY(second.path == first.path);
    }
  }

  void anotherQueryStartsFromTheRoadmapAndShowsIt() {
    const auto world = twoRooms(0.6);
    const Request request = remembering("prm", {{"nodes", "200"}});
    const Result first = plan(makeProblem(world, "across"), request);
    const Problem back = makeProblem(world, "back");
    SearchLog log;
    const Result second = plan(back, request, {&log});
    QVERIFY(figure(first, "roadmap_nodes") >= 200);
    QCOMPARE(figure(second, "reused_nodes"), figure(first, "roadmap_nodes"));
    QVERIFY(second.solved && !pathFault(back, second.path));
    Recording recording;
    log.readInto(recording);
    QCOMPARE(std::ranges::count(recording.events, SearchEvent::Kind::NodeAdded, &SearchEvent::kind),
             figure(second, "roadmap_nodes"));
  }

  void anotherWorldOrStepStartsAfresh() {
    Request request = remembering("prm");
    QVERIFY(plan(makeProblem(twoRooms(-0.5)), request).solved);
    const Problem higherWall = makeProblem(twoRooms(0.6));
    const Result result = plan(higherWall, request);
    QCOMPARE(figure(result, "reused_nodes"), 0);
    QVERIFY(result.solved && !pathFault(higherWall, result.path));
    request.settings["step"] = "0.03";
    QCOMPARE(figure(plan(higherWall, request), "reused_nodes"), 0);
  }

  void threadsBuildOneRoadmap() {
    const Problem problem = exampleProblem("five_bar");
    Request request = remembering("prm", {{"nodes", "400"}});
    request.threads = 4;
    const Result result = plan(problem, request);
    QVERIFY(result.solved && !pathFault(problem, result.path));
    QVERIFY(figure(result, "roadmap_nodes") >= 400);
    QCOMPARE(result.stats.nodes, figure(result, "roadmap_nodes"));
  }

  // In a convex space the first guard sees everything, so the roadmap holds it and the query's two ends.
  void oneGuardCoversAnEmptyRoom() {
    const Result result = plan(makeProblem(twoRooms(-1.5)), remembering("visprm", {{"nodes", "50"}}));
    QVERIFY(result.solved);
    QCOMPARE(figure(result, "roadmap_nodes"), 3);
  }
};

LOOPWRIGHT_SUITE(RoadmapTest)
#include "roadmap_test.moc"
