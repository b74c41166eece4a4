#include "core/formats/result_file.h"
#include "core/formats/scene_file.h"
#include "core/ik/branches.h"
#include "core/model/joint_space.h"
#include "core/model/kinematics.h"
#include "core/planners/goals.h"
#include "core/planning/choice.h"
#include "core/planning/plan.h"
#include "core/planning/sample.h"
#include "tests/ik/loop_scenes.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

Result planWith(const Problem& problem, const std::string& strategy, const std::string& planner, int seed,
                const Settings& settings = {}, double timeout = 120) {
  return plan(problem, {.strategy = strategy,
                        .planner = planner,
                        .seed = static_cast<std::uint64_t>(seed),
                        .timeout = timeout,
                        .smooth = false,
                        .settings = settings});
}

/// The closures at the waypoints and half way between them, and the limits.
bool keepsTheLoopsClosed(const Mechanism& mechanism, const Path& path) {
  for (size_t i = 0; i < path.size(); ++i) {
    if (!isClosed(mechanism, path[i], 1e-6) || !withinLimits(mechanism, path[i])) return false;
    if (i > 0 && !isClosed(mechanism, (path[i - 1] + path[i]) / 2, 2e-3)) return false;
  }
  return !path.empty();
}

}  // namespace

class PassiveChainsTest : public QObject {
  Q_OBJECT

 private slots:
  void samplesAreClosed_data() {
    QTest::addColumn<int>("count");
    for (const char* name : {"five_bar", "pinned", "balled", "slider", "mimicked", "ladder", "spatial_ring", "poles"})
      QTest::newRow(name) << 40;
    for (const char* name : {"platform", "piano", "stewart_stack"}) QTest::newRow(name) << 2;
  }

  void samplesAreClosed() {
    QFETCH(int, count);
    const auto world = buildWorld(loopScene(QTest::currentDataTag()));
    for (const char* strategy : {"pcs", "rss", "rlg"}) {
      const SampleSet set = sample(*world, {.strategy = strategy, .count = count, .testCollision = false});
      QCOMPARE(std::ssize(set.samples), count);
      QVERIFY(set.notes.empty());
      for (const Config& q : set.samples)
        QVERIFY2(isClosed(world->mechanism, q) && withinLimits(world->mechanism, q), strategy);
    }
  }

  void closesLinkagesOfManyLoops() {
    for (const char* name : {"flat_bars", "spatial_bars"}) {
      const auto world = buildWorld(loopScene(name));
      const SampleSet set = sample(*world, {.strategy = "rlg", .count = 3, .testCollision = false});
      QVERIFY(set.samples.size() == 3 && set.notes.empty());
      for (const Config& q : set.samples) QVERIFY(isClosed(world->mechanism, q) && withinLimits(world->mechanism, q));
    }
  }

  void rssDrawsEveryKindOfSingularity() {
    const auto world = buildWorld(loopScene("poles"));
    const Branches branches(world->mechanism);
    std::set<std::string> kinds;
    const SampleRequest request{.strategy = "rss", .count = 60, .testCollision = false, .settings = {{"gamma", "1"}}};
    for (const Config& q : sample(*world, request).samples) {
      const BranchLabel label = branches.labelOf(q, 0);
      QVERIFY(label.margin < 1e-7 && isClosed(world->mechanism, q));
      for (const std::string kind : {"shoulder", "elbow", "wrist"})
        if (label.text.find(kind + " singular") != std::string::npos) kinds.insert(kind);
    }
    QCOMPARE(kinds.size(), 3U);
  }

  void theFourBarsBranchesNeedABridgeOrASwap() {
    Scene scene = loopScene("four_bar");
    scene.objects.clear();
    Problem problem = makeProblem(buildWorld(scene));
    const Mechanism& mechanism = problem.world->mechanism;
    problem.goal = Branches(mechanism).others(problem.start, 0).at(0);
    for (const char* planner : {"birrt", "rrt", "sbl", "prm"}) {
      for (const char* strategy : {"pcs", "rss"})
        QVERIFY2(keepsTheLoopsClosed(mechanism, planWith(problem, strategy, planner, 1).path), planner);
      QVERIFY2(!planWith(problem, "pcs", planner, 1, {{"chains", "1"}}, 0.2).solved, planner);
      QVERIFY2(!planWith(problem, "rss", planner, 1, {{"gamma", "0"}}, 0.2).solved, planner);
    }
  }

  void joinsRandomConfigurations() {
    Random random(1);
    for (const char* name : {"pinned", "balled", "slider", "spatial_ring"}) {
      const auto world = buildWorld(loopScene(name));
      const Problem problem{world, "", closedConfig(world->mechanism, random), closedConfig(world->mechanism, random)};
      for (const char* strategy : {"pcs", "rss", "rlg"})
        QVERIFY2(keepsTheLoopsClosed(world->mechanism, planWith(problem, strategy, "birrt", 1).path), name);
    }
  }

  void leavesAStartWhereEveryChainIsSingular() {
    Scene scene = loopScene("poles");
    std::erase_if(scene.objects, [](const SceneObject& object) { return object.attachedTo.empty(); });
    Problem problem{buildWorld(scene), "", Config::Zero(12), Config::Zero(12)};
    const Mechanism& mechanism = problem.world->mechanism;
    // Both arms point straight at each other, with straight wrists.
    Projector projector(mechanism);
    for (const int joint : {4, 10}) projector.hold(joint);
    QVERIFY(projector.project(problem.start));
    Config goal = problem.start;
    goal[0] += 0.5;
    goal[4] += 0.5;
    QVERIFY(Projector(mechanism).project(goal));
    problem.goal = goal;
    for (const char* strategy : {"pcs", "rss", "rlg"})
      QVERIFY2(keepsTheLoopsClosed(mechanism, planWith(problem, strategy, "birrt", 1).path), strategy);
  }

  void withoutAClosedFormOnlyRlgRunsAndSaysHow() {
    const auto world = buildWorld(loopScene("skew"));
    for (const char* strategy : {"pcs", "rss"})
      QVERIFY(strategyNamed(strategy).whyNot(world->mechanism).value().find("no closed-form") != std::string::npos);
    QCOMPARE(choose(world->mechanism, "auto", "auto").strategy->name, "nr");
    const SampleSet set = sample(*world, {.strategy = "rlg"});
    QCOMPARE(set.samples.size(), 10U);
    for (const Config& q : set.samples) QVERIFY(isClosed(world->mechanism, q));
    QVERIFY(set.notes.at(0).find("numerically") != std::string::npos);
  }

  void aPoseGoalComesOnEveryBranch() {
    const Problem problem = makeProblem(buildWorld(loopScene("poles")));
    Mechanism mechanism = problem.world->mechanism;
    for (Joint& joint : mechanism.joints) std::tie(joint.lower, joint.upper) = std::pair(-kPi, kPi);
    const int rod = frameNamed(mechanism, "rod");
    const Pose pose = forwardKinematics(mechanism, std::get<Config>(problem.goal))[rod];
    GoalSampler sampler(mechanism, {rod, pose.translation(), pose.linear()}, problem.start);
    const Branches branches(mechanism);
    std::set<std::pair<unsigned, unsigned>> labels;
    Random random(1);
    Config q(12);
    for (int i = 0; i <= 64; ++i) {
      if (!sampler.draw(random, q)) continue;
      QVERIFY(isClosed(mechanism, q) && forwardKinematics(mechanism, q)[rod].isApprox(pose, 1e-7));
      labels.emplace(branches.labelOf(q, 0).number, branches.labelOf(q, 1).number);
    }
    QCOMPARE(labels.size(), 64U);
  }

  void solvesTheSharedScenes_data() {
    QTest::addColumn<QString>("scene");
    QTest::addColumn<QString>("strategy");
    QTest::addColumn<QString>("planner");
    const auto add = [](const std::string& scene, const char* strategy, const char* planner) {
      QTest::addRow("%s %s %s", scene.c_str(), strategy, planner) << scene.c_str() << strategy << planner;
    };
    for (const std::string& scene : sharedScenes()) add(scene, "pcs", "birrt");
    for (const char* planner : {"rrt", "sbl", "prm"}) add("irb120_poles", "pcs", planner);
    add("irb120_poles", "rss", "birrt");
    for (const char* planner : {"birrt", "visprm"}) add("irb120_poles", "rlg", planner);
  }

  void solvesTheSharedScenes() {
    SKIP_WITHOUT_SHARED();
    QFETCH(QString, scene);
    QFETCH(QString, strategy);
    QFETCH(QString, planner);
    const auto file = sharedPath("scenes/" + scene.toStdString() + ".yaml");
    const Problem problem = makeProblem(buildWorld(loadScene(file, {.visuals = false})));
    const Scratch scratch;
    const Result result = planWith(problem, strategy.toStdString(), planner.toStdString(), 1);
    QVERIFY(result.solved);
    const Output verdict = referee(file, scratch.write("result.json", resultJson(result, problem.world->mechanism)));
    QVERIFY2(verdict.status == 0, (verdict.out + verdict.err).c_str());
  }
};

LOOPWRIGHT_SUITE(PassiveChainsTest)
#include "passive_chains_test.moc"
