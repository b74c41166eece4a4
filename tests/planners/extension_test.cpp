#include "core/model/joint_space.h"
#include "core/paths/check.h"
#include "core/planners/tree_pair.h"
#include "core/planning/choice.h"
#include "tests/planners/rooms.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

#include "library_examples.inc"

std::optional<Path> solveWith(const Problem& problem, const StrategyInfo& strategy, const PlannerInfo& planner) {
  const Parameters parameters(Choice{&strategy, &planner}.parameters(), {});
  const Observer observer;
  Run run{problem, parameters, strategy, strategy.prepare(problem.world->mechanism, parameters), observer, {}};
  run.memoryLimit = 1 << 28;
  Search search(run);
  return planner.solve(search);
}

}  // namespace

/// The strategy and the planner that docs/library.md shows, compiled from that page.
class ExtensionTest : public QObject {
  Q_OBJECT

 private slots:
  void theStrategyWorksWithEverySamplingPlanner() {
    const Problem problem = makeProblem(twoRooms(0.6), "across");
    for (const char* planner : {"birrt", "rrt", "sbl", "prm", "visprm"}) {
      const std::optional<Path> path = solveWith(problem, straightStrategy(), plannerNamed(planner));
      QVERIFY2(path && !pathFault(problem, *path), planner);
    }
    QVERIFY(straightStrategy().whyNot(exampleProblem("five_bar").world->mechanism));
  }

  void thePlannerTakesOnlyAFreeDirectWay() {
    const Problem open = makeProblem(twoRooms(-0.9), "across");
    const std::optional<Path> path = solveWith(open, strategyNamed("nr"), directPlanner());
    QVERIFY(path && !pathFault(open, *path));
    QVERIFY(!solveWith(makeProblem(twoRooms(0.6), "across"), strategyNamed("nr"), directPlanner()));
  }
};

LOOPWRIGHT_SUITE(ExtensionTest)
#include "extension_test.moc"
