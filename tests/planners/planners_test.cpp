#include <algorithm>

#include "core/paths/check.h"
#include "core/planning/plan.h"
#include "tests/planners/rooms.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

constexpr double kWallTop = 0.6;

/// The lowest y at which the path crosses x = 0.
double lowestCrossing(const Path& path) {
  double lowest = HUGE_VAL;
  for (size_t i = 1; i < path.size(); ++i) {
    const Config &a = path[i - 1], &b = path[i];
    if ((a[0] < 0) != (b[0] < 0)) lowest = std::min(lowest, std::lerp(a[1], b[1], a[0] / (a[0] - b[0])));
  }
  return lowest;
}

Request requestFor(std::uint64_t seed) {
  QFETCH_GLOBAL(QString, planner);
  return {.strategy = "nr", .planner = planner.toStdString(), .seed = seed, .timeout = 300, .smooth = false};
}

std::int64_t countOf(const Recording& recording, SearchEvent::Kind kind) {
  return std::ranges::count(recording.events, kind, &SearchEvent::kind);
}

}  // namespace

class PlannersTest : public QObject {
  Q_OBJECT

 private slots:
  void initTestCase_data() {
    QTest::addColumn<QString>("planner");
    for (const char* name : {"birrt", "rrt", "sbl", "prm", "visprm"}) QTest::newRow(name) << name;
  }

  // The wall is far thinner than a step, so only the proof finds it, and the planner must recover.
  void goesRoundAWallThatItsStepsMiss() {
    const auto world = twoRooms(kWallTop);
    for (const char* query : {"across", "to_a_point"})
      for (const std::uint64_t seed : {1, 2, 3}) {
        const Problem problem = makeProblem(world, query);
        const Result result = plan(problem, requestFor(seed));
        QVERIFY2(result.solved, result.reason.c_str());
        QVERIFY(lowestCrossing(result.path) > kWallTop);
        QVERIFY(!pathFault(problem, result.path));
      }
  }

  void findsNoPathThroughAClosedWall() {
    Request request = requestFor(1);
    request.timeout = 0.1;
    const Result result = plan(makeProblem(twoRooms(1.5)), request);
    QVERIFY(!result.solved);
    QVERIFY(result.path.empty());
  }

  void solvesALoopOnOneThreadOrSeveral() {
    const Problem problem = exampleProblem("five_bar");
    for (const int threads : {1, 3}) {
      Request request = requestFor(2);
      request.threads = threads;
      const Result result = plan(problem, request);
      QVERIFY2(result.solved, result.reason.c_str());
      QVERIFY(!pathFault(problem, result.path));
    }
  }

  void aSeedGivesOnePathWatchedOrNot() {
    const Problem problem = exampleProblem("five_bar");
    SearchLog log;
    const Result first = plan(problem, requestFor(5)), watched = plan(problem, requestFor(5), {&log});
    QVERIFY(first.solved && first.path == watched.path);
    QCOMPARE(watched.stats.collisionChecks, first.stats.collisionChecks);
    QVERIFY(plan(problem, requestFor(6)).path != first.path);
  }

  void recordsItsGrowth() {
    SearchLog log;
    const Result result = plan(makeProblem(twoRooms(kWallTop)), requestFor(1), {&log});
    Recording recording;
    log.readInto(recording);
    QCOMPARE(countOf(recording, SearchEvent::Kind::NodeAdded), result.stats.nodes);
    QVERIFY(countOf(recording, SearchEvent::Kind::EdgeProven) >= result.stats.pathNodes - 1);
    QVERIFY(countOf(recording, SearchEvent::Kind::EdgeRemoved) >= result.stats.failedProofs);
  }

  void stopsWhenCancelled() {
    std::stop_source source;
    const Observer observer{.onProgress = [&](const Progress& progress) {
      if (progress.samples > 0) source.request_stop();
    }};
    QCOMPARE(plan(makeProblem(twoRooms(1.5)), requestFor(1), observer, source.get_token()).reason, "cancelled");
  }
};

LOOPWRIGHT_SUITE(PlannersTest)
#include "planners_test.moc"
