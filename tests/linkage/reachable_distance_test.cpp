#include "core/collision/model.h"
#include "core/formats/result_file.h"
#include "core/formats/scene_file.h"
#include "core/model/closure.h"
#include "core/model/posture.h"
#include "core/planning/sample.h"
#include "core/strategies/catalog.h"
#include "tests/linkage/linkages.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

/// rd on its own, blind to contact.
struct Bench {
  std::shared_ptr<const World> world;
  CollisionChecker checker{*world->collision};
  Deadline deadline;
  const StrategyInfo& info = strategyNamed("rd");
  std::unique_ptr<Strategy> rd =
      info.prepare(world->mechanism, {info.parameters, {}})({world->mechanism, checker, deadline});

  explicit Bench(const Scene& scene) : world(buildWorld(scene)) { checker.setEnabled(false); }

  State stateOf(const std::vector<Vector3>& points) const {
    State state(rd->stateSize());
    rd->lift(configFrom(*world->scene, world->mechanism, {{{"it", {points}}}}), state);
    return state;
  }
  std::vector<Vector3> nodesOf(const StateView& state) const { return nodesByFrames(world->mechanism, "it", state); }
};

double farthestMove(const std::vector<Vector3>& from, const std::vector<Vector3>& to) {
  double farthest = 0;
  for (size_t i = 0; i < from.size(); ++i) farthest = std::max(farthest, (to[i] - from[i]).norm());
  return farthest;
}

}  // namespace

class ReachableDistanceTest : public QObject {
  Q_OBJECT

 private slots:
  void samplesAndLocalPathsKeepEveryLength() {
    Random random(2);
    int walked = 0, connected = 0;
    for (int i = 0; i < 80; ++i) {
      std::vector<Vector3> points;
      const LinkageSpec spec = randomLinkage(random, 2 + i % 2, i % 8 > 5, points);
      const Scene scene{.linkages = {spec}};
      if (strategyNamed("rd").whyNot(compile(scene))) continue;
      const Bench bench(scene);
      const State from = bench.stateOf(points);
      State to = from;
      for (int attempt = 0; !bench.rd->sample(random, to); ++attempt) QVERIFY(attempt < 10'000);
      QVERIFY(worstError(spec, bench.nodesOf(to)) < 1e-9);
      VectorList trail(bench.rd->stateSize());
      connected += bench.rd->steer(from, to, true, HUGE_VAL, trail) == Reach::Reached ? 1 : 0;
      ++walked;
      for (int k = 0; k < trail.size(); ++k) {
        const std::vector<Vector3> next = bench.nodesOf(trail[k]);
        QVERIFY(worstError(spec, next) < 1e-9);
        QVERIFY(farthestMove(std::exchange(points, next), next) < 1.2);
      }
    }
    QVERIFY2(walked > 70 && connected > 40, qPrintable(QString("%1 of %2").arg(connected).arg(walked)));
  }

  void everyDrawCloses_data() {
    QTest::addColumn<QString>("keys");
    for (const QString recipe : {"loop, bars: 1000, longest: 1", "ladder, bars: 256, loops: 64",
                                 "strip, bars: 256, loops: 64", "honeycomb, rings: 4"})
      for (const int dimension : {2, 3})
        QTest::addRow("%s in %d", qPrintable(recipe), dimension)
            << QString("generate: {kind: %1}, dimension: %2").arg(recipe).arg(dimension);
    QTest::newRow("taut") << "bars: [[0, 1, 0.1], [1, 2, 0.2], [2, 3, 0.3], [3, 0, 0.6]]";
    QTest::newRow("needle") << "bars: [[0, 1, 100], [1, 2, 0.001], [2, 0, 100]], dimension: 3";
  }

  void everyDrawCloses() {
    QFETCH(QString, keys);
    const auto world = buildWorld(linkageScene(keys.toStdString()));
    const SampleSet set = sample(*world, {.strategy = "rd", .count = 10, .testCollision = false});
    QCOMPARE(set.attempts, 10);
    QVERIFY(worstError(world->scene->linkages[0], samplesJson(set, world->mechanism)) < 1e-9);
  }

  void theLocalPathFlipsATriangleThroughFlat() {
    const Bench bench(
        linkageScene("bars: [[0, 1, 5], [1, 2, 5], [2, 3, 5], [3, 4, 5]], anchors: {0: [0, 0], 4: [8, 0]}"));
    const State convex = bench.stateOf({{0, 0, 0}, {0, 5, 0}, {4, 8, 0}, {8, 5, 0}, {8, 0, 0}});
    const State concave = bench.stateOf({{0, 0, 0}, {4, 3, 0}, {4, 8, 0}, {8, 5, 0}, {8, 0, 0}});
    double longest = 0;
    State state = convex;
    std::vector<Vector3> nodes = bench.nodesOf(convex);
    for (int i = 1; i <= 400; ++i) {
      QVERIFY(bench.rd->between(convex, concave, i / 400.0, state));
      const std::vector<Vector3> next = bench.nodesOf(state);
      QVERIFY(farthestMove(std::exchange(nodes, next), next) < 0.1);
      longest = std::max(longest, nodes[2].norm());
    }
    VERIFY_NEAR(longest, 10, 1e-3);
    QVERIFY(farthestMove(nodes, bench.nodesOf(concave)) < 1e-9);
  }

  void aRigidTriangleFlipsOnlyInSpace() {
    for (const int dimension : {2, 3}) {
      const Bench bench(
          linkageScene("bars: [[0, 1, 3], [1, 2, 4], [2, 0, 5]], dimension: " + std::to_string(dimension)));
      VectorList trail(bench.rd->stateSize());
      QCOMPARE(bench.rd->connect(bench.stateOf({{0, 0, 0}, {3, 0, 0}, {3, 4, 0}}),
                                 bench.stateOf({{0, 0, 0}, {3, 0, 0}, {3, -4, 0}}), trail),
               dimension == 3);
    }
  }

  void aRobotsLoopIsSampledAndPlanned_data() {
    QTest::addColumn<QString>("example");
    for (const char* name : {"four_bar", "five_bar", "planar_loop"}) QTest::newRow(name) << name;
  }

  void aRobotsLoopIsSampledAndPlanned() {
    QFETCH(QString, example);
    const Problem problem = exampleProblem(example.toStdString());
    const Mechanism& mechanism = problem.world->mechanism;
    const SampleSet set = sample(*problem.world, {.strategy = "rd", .count = 20, .testCollision = false});
    QCOMPARE(set.samples.size(), 20);
    for (const Config& q : set.samples)
      QVERIFY(widestGap(mechanism, forwardKinematics(mechanism, q)).within({1e-8, 1e-8}));
    QCOMPARE(faultOf(problem, plan(problem, {.strategy = "rd", .timeout = 600})), "");
  }

  void jointsMayShareAnAxis() {
    SKIP_WITHOUT_SHARED();
    const auto world = buildWorld(loadScene(sharedPath("robots/5bar_linkage/robot.urdf")));
    const SampleSet set = sample(*world, {.strategy = "rd", .count = 20, .testCollision = false});
    QCOMPARE(set.attempts, 20);
    for (const Config& q : set.samples)
      QVERIFY(widestGap(world->mechanism, forwardKinematics(world->mechanism, q)).within(kGapAtWaypoints));
  }

  void whatItCannotDoIsRefused() {
    VERIFY_CONTAINS(refusalOf([] { plan(exampleProblem("poles"), {.strategy = "rd"}); }),
                    "not all revolute and parallel");
    const auto braced =
        buildWorld(linkageScene("bars: [[0, 1, 3], [1, 2, 4], [2, 3, 3], [3, 0, 4], [0, 2, 5], [1, 3, 5]]"));
    VERIFY_CONTAINS(refusalOf([&] { sample(*braced, {.strategy = "rd"}); }), "a fixed distance apart");
    QCOMPARE(sample(*braced, {.count = 1, .testCollision = false}).strategy, "nr");
  }
};

LOOPWRIGHT_SUITE(ReachableDistanceTest)
#include "reachable_distance_test.moc"
