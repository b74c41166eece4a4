#include "core/planning/plan.h"

#include "core/collision/contacts.h"
#include "core/formats/examples.h"
#include "core/formats/scene_file.h"
#include "core/model/joint_space.h"
#include "core/model/lane_chain.h"
#include "core/paths/check.h"
#include "core/strategies/catalog.h"
#include "tests/support/suite.h"

using namespace loopwright;

namespace {

Config values(std::initializer_list<double> list) { return Eigen::Map<const Config>(list.begin(), std::ssize(list)); }

/// A bead of 1 mm radius, one metre out on an arm that turns about z without limits, on a lift from 0 to `lift`.
Scene beadScene(double lift, std::vector<double> start, std::vector<double> goal) {
  const LinkGeometry bead{Placement{{1, 0, 0}}.pose(), Sphere{0.001}};
  const RobotModel model{
      .root = "base",
      .links = {{"base"}, {"carriage"}, {.name = "arm", .collisions = {bead}}},
      .joints = {{"lift", JointType::Prismatic, "base", "carriage", Pose::Identity(), Vector3::UnitZ(), 0, lift},
                 {"turn", JointType::Continuous, "carriage", "arm", Pose::Identity(), Vector3::UnitZ()}}};
  return {.robots = {{.name = "r", .model = std::make_shared<RobotModel>(model)}},
          .queries = {{"q", {{{"r", {std::move(start)}}}}, Posture{{{"r", {std::move(goal)}}}}}}};
}

/// Plates 1 mm thick across the bead's circle at both ends of the x axis, up to a height of 0.2.
Problem beadBetweenPlates(double lift, double clearance = 0) {
  Scene scene = beadScene(lift, {0, -0.5137}, {0, 0.4321});
  scene.objects = {{.name = "plate", .shape = Box{{3, 0.001, 0.4}}}};
  scene.clearance = clearance;
  return makeProblem(buildWorld(scene));
}

Problem example(const std::string& name) {
  return makeProblem(buildWorld(loadScene(findScene(name), {.visuals = false})));
}

QString faultOf(const Problem& problem, const Path& path) {
  const std::optional<PathFault> fault = pathFault(problem, path);
  return fault ? QString::fromStdString(fault->message) : QString();
}

}  // namespace

class PlanTest : public QObject {
  Q_OBJECT

 private slots:
  void screeningDropsOnlyTrappedExtensions() {
    const Problem problem = makeProblem(buildWorld(loadScene(findScene("narrow"))));
    const Mechanism& mechanism = problem.world->mechanism;
    const StrategyInfo& info = strategyNamed("nr");
    CollisionChecker checker(*problem.world->collision);
    const Deadline never;
    const auto strategy = info.prepare(mechanism, {info.parameters, {}})({mechanism, checker, never});
    const Path path = plan(problem, {.smooth = false}).path;
    VectorList froms(mechanism.jointCount()), targets = froms, trail = froms;
    froms.resize(kLanes);
    targets.resize(kLanes);
    const std::vector<double> ranges(kLanes, 1);
    Random random(1);
    int dropped = 0, droppedWrongly = 0;
    for (int round = 0; round < 40; ++round) {
      for (int i = 0; i < kLanes; ++i) {
        froms[i] = path[random.index(static_cast<int>(path.size()))];
        strategy->sampleTarget(random, targets[i]);
      }
      const unsigned hopeful = strategy->screen(froms, targets, ranges.data());
      for (int i = 0; i < kLanes; ++i) {
        if ((hopeful >> i & 1U) != 0) continue;
        ++dropped;
        droppedWrongly += strategy->steer(froms[i], targets[i], false, 1, trail) == Reach::Trapped ? 0 : 1;
      }
    }
    QVERIFY(dropped > 80);
    QCOMPARE(droppedWrongly, 0);
  }

  void aThinPlateBetweenWaypointsIsFound() {
    const Problem problem = beadBetweenPlates(0.5);
    QCOMPARE(faultOf(problem, {problem.start, std::get<Config>(problem.goal)}),
             "between waypoints 0 and 1: 'r/arm' and 'plate' collide");
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
      const Result result = plan(problem, {.seed = seed});
      QVERIFY(result.solved);
      for (size_t i = 1; i < result.path.size(); ++i) {
        const Config &from = result.path[i - 1], &to = result.path[i];
        if (std::sin(from[1]) * std::sin(to[1]) > 0) continue;
        const double crossing = kPi * std::round((from[1] + to[1]) / kTurn);
        QVERIFY(std::lerp(from[0], to[0], (crossing - from[1]) / (to[1] - from[1])) > 0.201);
      }
    }
  }

  void aSealedGoalIsNeverReached() {
    const Result result = plan(beadBetweenPlates(0.1), {.timeout = 0.3});
    QVERIFY(!result.solved && result.path.empty());
    QCOMPARE(result.reason, "no path was found within 0.3 s");
  }

  void aSearchStopsAtItsMemoryLimit() {
    const Result result = plan(beadBetweenPlates(0.1), {.settings = {{"max_memory", "1"}}});
    QVERIFY2(result.reason.find("memory limit of 1 MB") != std::string::npos, result.reason.c_str());
  }

  void aStopRequestEndsTheSearch() {
    std::stop_source source;
    const Observer observer{.onProgress = [&](const Progress&) { source.request_stop(); }};
    QCOMPARE(plan(beadBetweenPlates(0.1), {.timeout = 600, .threads = 2}, observer, source.get_token()).reason,
             "cancelled");
  }

  void clearanceHoldsAtEveryWaypoint() {
    const Problem problem = beadBetweenPlates(0.5, 0.05);
    const Result result = plan(problem);
    QVERIFY(result.solved);
    for (const Config& q : result.path)
      QVERIFY(nearestPair(*problem.world->collision, forwardKinematics(problem.world->mechanism, q)).distance > 0.05);
  }

  void aContinuousJointTakesTheShortWayRound() {
    for (const bool smooth : {false, true}) {
      const Result result = plan(makeProblem(buildWorld(beadScene(0.5, {0, 3}, {0, -3}))), {.smooth = smooth});
      VERIFY_NEAR(result.path.back()[1], kTurn - 3, 1e-12);
      VERIFY_NEAR(pathLength(result.path), kTurn - 6, 1e-12);
    }
  }

  void aStartThatIsTheGoalIsSolved() {
    const Problem problem = makeProblem(buildWorld(beadScene(0.5, {0.1, 1}, {0.1, 1})));
    const Result result = plan(problem);
    QCOMPARE(faultOf(problem, result.path), "");
    QCOMPARE(pathLength(result.path), 0.0);
  }

  void aGoalMayBeAFramesPosition() {
    Scene scene = beadScene(0.5, {0, 0}, {});
    scene.objects = {{.name = "tip", .attachedTo = "r/arm", .pose = {{1, 0, 0}}, .shape = Sphere{0.001}}};
    scene.queries[0].goal = FrameGoalSpec{"tip", {0, 1, 0.3}};
    VERIFY_NEAR((plan(makeProblem(buildWorld(scene))).path.back() - values({0.3, kPi / 2})).norm(), 0, 1e-6);
  }

  void aSeedRepeatsWhetherRecordedOrNot() {
    const Problem problem = example("poles");
    SearchLog log;
    const Result first = plan(problem, {.seed = 3}), second = plan(problem, {.seed = 3}, {&log});
    QVERIFY(first.solved && first.path == second.path);
    QVERIFY(first.path != plan(problem, {.seed = 4}).path);
    Recording recording;
    log.readInto(recording);
    QCOMPARE(std::ranges::count(recording.events, SearchEvent::Kind::NodeAdded, &SearchEvent::kind),
             second.stats.nodes);
  }

  void smoothingShortensAndStaysValid() {
    const Problem problem = example("poles");
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const Path rough = plan(problem, {.seed = seed, .smooth = false}).path,
                 smooth = plan(problem, {.seed = seed}).path;
      QCOMPARE(faultOf(problem, rough), "");
      QCOMPARE(faultOf(problem, smooth), "");
      QVERIFY(pathLength(smooth) < pathLength(rough));
    }
  }

  void severalThreadsGiveAValidPath() {
    const Problem problem = example("narrow");
    for (const char* planner : {"birrt", "prm"})
      QCOMPARE(faultOf(problem, plan(problem, {.planner = planner, .threads = 3}).path), "");
  }

  void checkingNamesEachKindOfFault() {
    const Problem problem = example("poles");
    const Path path = plan(problem).path;
    QCOMPARE(faultOf(problem, {}), "there is no path");
    QCOMPARE(faultOf(problem, {path.rbegin(), path.rend()}), "the path does not begin at the start");
    QCOMPARE(faultOf(problem, {path.front()}), "the path does not end at the goal");
    QVERIFY(faultOf(problem, {path.front(), path.back()}).startsWith("between waypoints 0 and 1: the closure"));
    Path bent = path;
    bent[2][0] += 1e-4;
    QVERIFY(faultOf(problem, bent).startsWith("at waypoint 2: the closure"));
    bent[2][0] = 4;
    QVERIFY(faultOf(problem, bent).contains("'left/joint_1' is at 4, past its limit"));
  }
};

LOOPWRIGHT_SUITE(PlanTest)
#include "plan_test.moc"
