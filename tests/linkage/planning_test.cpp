#include "core/formats/result_file.h"
#include "core/model/posture.h"
#include "core/paths/check.h"
#include "core/planning/sample.h"
#include "tests/linkage/linkages.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

constexpr double kPatience = 600;

double statistic(const Result& result, const std::string& key) {
  for (const auto& [name, value] : result.stats.extra)
    if (name == key) return value;
  return -1;
}

/// A loop of six bars swings round its anchor, past a peg, and changes its shape.
Problem swingingLoop(int dimension, const std::string& keys = {}) {
  return makeProblem(buildWorld(linkageScene(
      "generate: {kind: loop, bars: 6, length: 0.5}, anchors: {0: [0, 0]}, dimension: " + std::to_string(dimension) +
          keys,
      "objects: [{name: peg, pose: {xyz: [0, 1.1, 0]}, sphere: {radius: 0.15}}]\n"
      "queries:\n"
      "  - start: {it: [[0, 0], [0.3, -0.4], [0.8, -0.4], [1.1, 0], [0.8, 0.4], [0.3, 0.4]]}\n"
      "    goal: {it: [[0, 0], [-0.4, 0.3], [-0.9, 0.3], [-1.3, 0], [-0.9, -0.3], [-0.4, -0.3]]}")));
}

/// The nodes at the waypoints, and at three places between each two.
std::vector<std::vector<Vector3>> shapesAlong(const Problem& problem, const Path& path) {
  std::vector<std::vector<Vector3>> shapes;
  for (size_t i = 1; i < path.size(); ++i)
    for (const double share : {0.25, 0.5, 0.75, 1.0})
      shapes.push_back(nodesByFrames(problem.world->mechanism, problem.world->scene->linkages[0].name,
                                     path[i - 1] + share * (path[i] - path[i - 1])));
  return shapes;
}

double angleBetween(const Vector3& a, const Vector3& b) { return std::atan2(a.cross(b).norm(), a.dot(b)); }

}  // namespace

class PlanningTest : public QObject {
  Q_OBJECT

 private slots:
  void everyPairGivesExactLengths_data() {
    QTest::addColumn<int>("dimension");
    QTest::addColumn<QString>("strategy");
    QTest::addColumn<QString>("planner");
    for (const int dimension : {2, 3}) {
      for (const char* planner : {"birrt", "rrt", "sbl", "prm", "visprm"})
        QTest::addRow("rd %s in %d", planner, dimension) << dimension << "rd" << planner;
      for (const char* strategy : {"nr", "rlg"})
        QTest::addRow("%s in %d", strategy, dimension) << dimension << strategy << "birrt";
    }
    for (const char* strategy : {"pcs", "rss"}) QTest::newRow(strategy) << 2 << strategy << "birrt";
  }

  void everyPairGivesExactLengths() {
    QFETCH(int, dimension);
    QFETCH(QString, strategy);
    QFETCH(QString, planner);
    const Problem problem = swingingLoop(dimension);
    const Result result = plan(problem, {strategy.toStdString(), planner.toStdString(), 1, kPatience});
    QCOMPARE(faultOf(problem, result), "");
    QCOMPARE(result.strategy.c_str(), strategy);
    QVERIFY(worstError(problem.world->scene->linkages[0], resultJson(result, problem.world->mechanism)) < 1e-9);
  }

  void randomLinkagesAreSolvedInSpace() {
    Random random(3);
    int solved = 0;
    for (int i = 0; i < 12; ++i) {
      std::vector<Vector3> points;
      Scene scene{.linkages = {randomLinkage(random, 3, false, points)}};
      const auto world = buildWorld(scene);
      Problem problem{world, "", configFrom(scene, world->mechanism, {{{"it", {points}}}})};
      if (configFault(*world, problem.start)) continue;
      // A goal that is sure to be reachable, whatever knots the loops are in.
      const int frame = frameNamed(world->mechanism, "it/node_" + std::to_string(points.size() - 1));
      if (!world->mechanism.frames[frame].moves || scene.linkages[0].anchors.size() > 1) continue;
      const Vector3 pivot = scene.linkages[0].anchors.empty() ? points[0] : scene.linkages[0].anchors.begin()->second;
      for (Vector3& point : points) point = pivot + rotationAbout(Vector3::UnitZ(), 1) * (point - pivot);
      problem.goal = configFrom(scene, world->mechanism, {{{"it", {points}}}});
      const Result result = plan(problem, {.strategy = "rd", .timeout = kPatience});
      QCOMPARE(faultOf(problem, result), "");
      QVERIFY(worstError(scene.linkages[0], resultJson(result, world->mechanism)) < 1e-9);
      ++solved;
    }
    QVERIFY(solved >= 5);
  }

  void bendLimitsHoldAllTheWay() {
    for (const int dimension : {2, 3})
      for (const char* strategy : {"rd", "nr"}) {
        const Problem problem = swingingLoop(dimension, ", bend: 1.9");
        const Result result = plan(problem, {.strategy = strategy, .timeout = kPatience});
        QCOMPARE(faultOf(problem, result), "");
        for (const std::vector<Vector3>& nodes : shapesAlong(problem, result.path))
          for (int i = 0; i < 6; ++i)
            QVERIFY(angleBetween(nodes[i] - nodes[(i + 5) % 6], nodes[(i + 1) % 6] - nodes[i]) < 1.9 + 2e-3);
      }
    VERIFY_CONTAINS(refusalOf([] { swingingLoop(3, ", bend: 1.5"); }), "past its limit of 1.5");
  }

  void theCheckFindsABendBetweenWaypoints() {
    const auto world =
        buildWorld(linkageScene("generate: {kind: chain, bars: 2}, dimension: 3, bend: 1, anchors: {0: [0, 0]}"));
    const Config left = Eigen::Vector4d(0, 0, 0.5, 0), right = Eigen::Vector4d(0, 0, -0.5, 0);
    QVERIFY(!motionFault(*world, {left, right}));
    VERIFY_CONTAINS(motionFault(*world, {left, right + Eigen::Vector4d(0, 0, kTurn, 0)}).value().message.c_str(),
                    "bends by");
  }

  void restrictionsHoldAllTheWay_data() {
    QTest::addColumn<QString>("query");
    for (const char* name : {"box", "upright", "sphere", "point"}) QTest::newRow(name) << name;
  }

  void restrictionsHoldAllTheWay() {
    QFETCH(QString, query);
    const Problem problem = exampleProblem("restricted_tip", query.toStdString());
    const Result result = plan(problem, {.timeout = kPatience});
    QCOMPARE(faultOf(problem, result), "");
    std::vector<std::vector<Vector3>> shapes = shapesAlong(problem, result.path);
    for (const Config& q : sample(*problem.world, {.count = 20}).samples)
      shapes.push_back(nodesByFrames(problem.world->mechanism, "arm", q));
    for (const std::vector<Vector3>& nodes : shapes) {
      const Vector3& tip = nodes[10];
      const double outside = query == "point" ? (tip - Vector3(0.5, 0, 0.25)).norm()
                             : query == "sphere"
                                 ? (tip - Vector3(0.6, 0, 0.2)).norm() - 0.1
                                 : ((tip - Vector3(0.6, 0, 0.1)).cwiseAbs() - Vector3(0.08, 0.4, 0.03)).maxCoeff();
      QVERIFY(outside <= 5e-4);
      QVERIFY(query != "upright" || angleBetween(tip - nodes[9], -Vector3::UnitZ()) <= 2e-3);
    }
    const Path straight{result.path.front(), result.path.back()};
    QVERIFY(pathFault(problem, straight));
    if (query == "point")
      VERIFY_CONTAINS(refusalOf([&] { plan(problem, {.strategy = "nr"}); }), "only reachable distances");
  }

  /// Han and Amato's Table 1: a planar loop that may not cross itself is either clockwise or anticlockwise.
  void aPlanarLoopHasTwoComponents() {
    for (const std::string bars : {"6", "7"}) {
      const Problem problem =
          makeProblem(buildWorld(linkageScene("radius: 0.002, generate: {kind: loop, bars: " + bars + "}",
                                              "queries: [{start: {it: rest}, goal: {it: rest}}]")));
      // The first stage is not proven, and at the default step such thin bars can pass through each other.
      const Settings settings{{"shapes", "200"}, {"neighbours", "20"}, {"step", "0.02"}};
      for (const std::uint64_t seed : {1, 2, 3}) {
        const Result result =
            plan(problem, {.planner = "kbprm", .seed = seed, .timeout = kPatience, .settings = settings});
        QCOMPARE(statistic(result, "shapes"), 200);
        QCOMPARE(statistic(result, "shape_components"), 2);
      }
    }
  }

  void theFirstStageOutlastsTheObstacles() {
    const Problem problem = exampleProblem("walls");
    const Request request{.planner = "kbprm", .timeout = kPatience, .memory = std::make_shared<PlannerMemory>()};
    SearchLog log;
    const Result first = plan(problem, request, {&log});
    QCOMPARE(faultOf(problem, first), "");
    QCOMPARE(statistic(first, "reused_shapes"), 0);
    Recording recording;
    log.readInto(recording);
    for (const SearchEvent::Owner owner : {SearchEvent::Owner::FirstStage, SearchEvent::Owner::Roadmap})
      QVERIFY(std::ranges::count(recording.events, owner, &SearchEvent::owner) > 30);

    Scene scene = *problem.world->scene;
    scene.objects.pop_back();
    const Problem opened = makeProblem(buildWorld(scene));
    const Result second = plan(opened, request);
    QCOMPARE(faultOf(opened, second), "");
    QCOMPARE(statistic(second, "reused_shapes"), 30);
    scene.linkages[0].radius /= 2;
    QCOMPARE(statistic(plan(makeProblem(buildWorld(scene)), request), "reused_shapes"), 0);
  }

  void twoStagesNeedAMechanismThatFloats() {
    VERIFY_CONTAINS(refusalOf([] { plan(swingingLoop(2), {.planner = "kbprm"}); }), "floats");
    const Problem problem = makeProblem(
        buildWorld(linkageScene("dimension: 3, bars: [[0, 1, 0.3], [1, 2, 0.4], [2, 3, 0.3], [3, 0, 0.4]]",
                                "objects: [{name: wall, pose: {xyz: [0.8, 0, 0]}, box: {size: [0.05, 1, 1]}}]\n"
                                "queries:\n"
                                "  - start: {it: [[0, 0, 0], [0.3, 0, 0], [0.3, 0.4, 0], [0, 0.4, 0]]}\n"
                                "    goal: {it: [[1.5, 0, 0], [1.5, 0, 0.3], [1.5, 0.4, 0.3], [1.5, 0.4, 0]]}")));
    for (const char* strategy : {"rd", "nr"})
      QCOMPARE(faultOf(problem, plan(problem, {strategy, "kbprm", 1, kPatience, 2})), "");
  }
};

LOOPWRIGHT_SUITE(PlanningTest)
#include "planning_test.moc"
