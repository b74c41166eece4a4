#include "core/formats/result_file.h"
#include "core/graph/route.h"
#include "core/model/joint_space.h"
#include "core/model/kinematics.h"
#include "core/planners/astar.h"
#include "core/planning/plan.h"
#include "core/planning/sample.h"
#include "tests/graph/arms.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::kg;
using namespace loopwright::test;

namespace {

std::string queryText(const std::string& start, const std::string& goal) {
  return fmt::format("queries:\n  - {{name: default, start: {{arm: [{}]}}, goal: {}}}\n", start, goal);
}

std::string queryText(const Config& start, const Config& goal) {
  const auto listed = [](const Config& q) { return fmt::format("{}", fmt::join(q.begin(), q.end(), ", ")); };
  return queryText(listed(start), "{arm: [" + listed(goal) + "]}");
}

Result planText(const std::string& yaml, const Settings& settings = {}) {
  return plan(makeProblem(GraphScene::fromText(yaml).world), {.strategy = "kg", .smooth = false, .settings = settings});
}

double figure(const Result& result, const std::string& key) {
  return std::map(result.stats.extra.begin(), result.stats.extra.end()).at(key);
}

/// By exact tests at small steps, apart from the planner's proof.
bool staysValid(const World& world, const Path& path) {
  for (size_t i = 1; i < path.size(); ++i) {
    const int pieces = 1 + static_cast<int>((path[i] - path[i - 1]).norm() / 0.02);
    for (int piece = 0; piece <= pieces; ++piece)
      if (configFault(world, path[i - 1] + (path[i] - path[i - 1]) * piece / pieces)) return false;
  }
  return !path.empty();
}

/// Bellman and Ford's relaxation.
double cheapest(const KinematicGraph& graph, const RouteQuery& query) {
  const CostModel model(graph, query.cost);
  std::vector<double> costs(graph.vertices.size(), HUGE_VAL);
  costs[query.start] = 0;
  for (bool changed = true; std::exchange(changed, false);)
    for (int from = 0; from < graph.vertexCount(); ++from)
      for (const std::uint32_t neighbour : graph.neighbours(from)) {
        const int to = static_cast<int>(neighbour);
        const double cost = costs[from] + query.toll(to, from) * model.step(from, to);
        changed = changed || cost < costs[to];
        costs[to] = std::min(costs[to], cost);
      }
  return std::min(costs[query.goals[0]], costs[query.goals[1]]);
}

}  // namespace

class SearchTest : public QObject {
  Q_OBJECT

 private slots:
  void admissibleHeuristicsFindDijkstrasCostSooner() {
    Random random(3);
    for (const auto& graph :
         {GraphScene::fromText(planarArm()).graph({2, 0.1}), GraphScene::fromText(planarArm(true)).graph({2, 0.1}),
          GraphScene::fromExample("clutter").graph({6, 0.15})})
      for (const Cost cost : {Cost::Task, Cost::Joint, Cost::Manipulability}) {
        int informedTotal = 0, blindTotal = 0;
        for (int trial = 0; trial < 30; ++trial) {
          const auto any = [&] { return random.index(graph->vertexCount()); };
          RouteQuery query{.start = any(), .goals = {any(), any()}, .cost = cost};
          query.toll = [&](int vertex, int) {
            return vertex % 7 == trial % 7 && vertex != query.goals[0] ? HUGE_VAL : 1;
          };
          const Route informed = findRoute(*graph, query);
          query.informed = false;
          const Route blind = findRoute(*graph, query);
          QVERIFY(!informed.vertices.empty() && informed.expanded <= blind.expanded);
          VERIFY_NEAR(informed.cost, blind.cost, 1e-9);
          if (trial == 0) VERIFY_NEAR(blind.cost, cheapest(*graph, query), 1e-9);
          informedTotal += informed.expanded;
          blindTotal += blind.expanded;
        }
        QVERIFY(informedTotal < 0.8 * blindTotal);
      }
  }

  void theSquaredCostIsThePapers() {
    const auto graph = GraphScene::fromText(planarArm()).graph({2, 0.1});
    const CostModel model(*graph, Cost::Squared);
    const Vertex &a = graph->vertices[40], &b = graph->vertices[300];
    const double squared = (a.position - b.position).squaredNorm();
    VERIFY_NEAR(model.step(40, 300), squared * (0.2 - b.manipulability), 1e-4);
    VERIFY_NEAR(model.heuristic(40, {300}), squared * (0.2 - a.manipulability), 1e-4);
  }

  void everyCostEndsExactlyAtEveryKindOfGoal() {
    const auto memory = std::make_shared<PlannerMemory>();
    for (const auto& [example, query] : {std::pair{"planar_arm_obstacle", "default"},
                                         {"clutter", "default"},
                                         {"clutter", "pose"},
                                         {"clutter", "point"}}) {
      const Problem problem = makeProblem(GraphScene::fromExample(example).world, query);
      for (const std::string& cost : costNames()) {
        const Result result =
            plan(problem, {.planner = "astar", .smooth = false, .settings = {{"cost", cost}}, .memory = memory});
        QVERIFY2(result.solved, result.reason.c_str());
        QCOMPARE(result.strategy, "kg");
        QVERIFY(result.path.front() == problem.start && staysValid(*problem.world, result.path));
        if (const auto* goal = std::get_if<FrameGoal>(&problem.goal)) {
          const Pose end = forwardKinematics(problem.world->mechanism, result.path.back())[goal->frame];
          QVERIFY((end.translation() - goal->position).norm() < 1e-6 &&
                  (!goal->rotation || end.linear().isApprox(*goal->rotation, 1e-6)));
        } else {
          QVERIFY(result.path.back() == std::get<Config>(problem.goal));
        }
      }
    }
  }

  void wideClustersAreCrossedInSmallSteps() {
    const Result result = planText(planarArm() + queryText("-2, 3.1", "{arm: [2, 3.1]}"),
                                   {{"cost", "task"}, {"c_res", "2"}, {"t_res", "0.3"}});
    QVERIFY(result.solved && result.path.size() > 4 * static_cast<size_t>(result.stats.pathNodes));
    for (size_t i = 1; i < result.path.size(); ++i)
      QVERIFY((result.path[i] - result.path[i - 1]).lpNorm<Eigen::Infinity>() < 0.035);
  }

  void aStartInAHoleIsFound() {
    const Result result =
        planText(planarArm() + queryText("0.087, 0.087", "{arm: [2, -1]}"), {{"c_res", "10"}, {"t_res", "0.01"}});
    QVERIFY(result.solved && result.notes.at(0).find("holes") != std::string::npos);
  }

  void continuousJointsTakeTheShortWay() {
    const Result result = planText(planarArm(true) + queryText("3, 1", "{arm: [-3, 1]}"));
    QVERIFY(result.solved && pathLength(result.path) < 0.6);
    VERIFY_NEAR(result.path.back()[0], kTurn - 3, 1e-12);
  }

  void searchesAgainWhenTheRouteIsNoMotion() {
    // The blade slips between the vertices, but no motion passes it: the arm has to fold.
    const std::string yaml = planarArm() +
                             "objects: [{name: blade, pose: {xyz: [0.75, 0, 0]}, box: {size: [0.4, 0.002, 0.1]}}]\n" +
                             queryText("-1, 0.1", "{arm: [1, 0.1]}");
    const Result result = planText(yaml, {{"cost", "joint"}, {"t_res", "0.12"}});
    QVERIFY(figure(result, "searches") > 1 && staysValid(*GraphScene::fromText(yaml).world, result.path));
  }

  void unreachableGoalsNameTheNearestPoint() {
    const auto reasonFor = [](const std::string& objects, const std::string& goal) {
      return QString::fromStdString(planText(planarArm() + objects + queryText("-1, 0.5", goal)).reason);
    };
    QVERIFY(reasonFor("", "{frame: arm/tool, xyz: [1.2, 1.6, 0]}")
                .contains("nearest reachable point is (0.54, 0.72, 0), 1.1 m"));
    QVERIFY(reasonFor("", "{frame: arm/tool, xyz: [0, 0.05, 0]}").contains("nearest reachable point is (0, 0.1, 0)"));
    QVERIFY(reasonFor("", "{frame: arm/tool, xyz: [0.6, 0, 0], rpy: [1, 0, 0]}").contains("orientation"));
    const std::string post = "objects: [{name: post, pose: {xyz: [0.3, 0, 0]}, sphere: {radius: 0.2}}]\n";
    QVERIFY(reasonFor(post, "{frame: arm/tool, xyz: [0.3, 0, 0]}").contains("nearest reachable point found"));
    QVERIFY(reasonFor(post, "{arm: [1, 0.5]}").contains("cut the goal's configuration off"));
  }

  void oneGraphServesEverySceneAndIsRecorded() {
    const auto memory = std::make_shared<PlannerMemory>();
    QVERIFY(
        plan(makeProblem(GraphScene::fromExample("planar_arm").world), {.strategy = "kg", .memory = memory}).solved);
    const auto graph = keptGraph(*memory).graph;
    const Problem problem = makeProblem(GraphScene::fromExample("planar_arm_obstacle").world);
    SearchLog log;
    const Result result = plan(problem, {.strategy = "kg", .memory = memory}, {&log});
    QVERIFY(graph && keptGraph(*memory).graph == graph);
    QVERIFY(result.path == plan(problem, {.strategy = "kg"}).path);
    Recording recording;
    log.readInto(recording);
    const auto count = [&](SearchEvent::Kind kind) {
      return std::ranges::count(recording.events, kind, &SearchEvent::kind);
    };
    QCOMPARE(count(SearchEvent::Kind::VertexExpanded), result.stats.nodes);
    QCOMPARE(count(SearchEvent::Kind::VertexOnPath), result.stats.pathNodes);
    QVERIFY(count(SearchEvent::Kind::VertexBlocked) > 0);
  }

  void theRefereeAcceptsVendorArms() {
    SKIP_WITHOUT_SHARED();
    const Scratch scratch;
    for (const std::string& yaml : {vendorArm("abb_irb120_support/urdf/irb120_3_58.urdf", "tool0", 0.6),
                                    vendorArm("ur_description/urdf/ur5e.urdf", "tool0", 0.85)}) {
      const std::shared_ptr<const World> world = GraphScene::fromText(yaml).world;
      const std::vector<Config> ends = sample(*world, {.strategy = "kg", .count = 24}).samples;
      const auto memory = std::make_shared<PlannerMemory>();
      int judged = 0;
      for (size_t i = 0; i < ends.size() && judged < 2; i += 2) {
        // The floor splits a UR's two turns of the shoulder, so some pairs have no path at all.
        if (std::abs(ends[i][1] - ends[i + 1][1]) > kPi) continue;
        const Result result = plan({world, "default", ends[i], ends[i + 1]},
                                   {.strategy = "kg", .smooth = judged++ == 0, .memory = memory});
        QVERIFY2(result.solved, result.reason.c_str());
        const Output verdict = referee(scratch.write("scene.yaml", yaml + queryText(ends[i], ends[i + 1])),
                                       scratch.write("result.json", resultJson(result, world->mechanism)));
        QVERIFY2(verdict.status == 0, (verdict.out + verdict.err).c_str());
      }
      QCOMPARE(judged, 2);
    }
  }
};

LOOPWRIGHT_SUITE(SearchTest)
#include "search_test.moc"
