#include <fmt/format.h>

#include "core/base/cancelled.h"
#include "core/model/kinematics.h"
#include "core/paths/sampling.h"
#include "core/planning/plan.h"
#include "tests/export/motions.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

double trapezoidSeconds(double distance, double speed, double acceleration) {
  if (distance < speed * speed / acceleration) return 2 * std::sqrt(distance / acceleration);
  return distance / speed + speed / acceleration;
}

/// What is wrong with the samples at this rate; empty if nothing is.
QString flaw(const Trajectory& trajectory, const Path& path, double rate) {
  const TimedPath timed = timedPathOf(sampleTrajectory(trajectory, rate));
  const Strain strain = strainOf(trajectory.world().mechanism, timed);
  if (strain.speed > 1.01 || strain.acceleration > 1.01 || !(strain.shortestStep > 0))
    return QString::asprintf("at %g a second: speed %.4f, acceleration %.4f, step %g s", rate, strain.speed,
                             strain.acceleration, strain.shortestStep);
  if (timed.path.front() != path.front() || timed.path.back() != path.back()) return "the ends have moved";
  return faultOf(trajectory.world(), timed.path);
}

}  // namespace

class TimingTest : public QObject {
  Q_OBJECT

 private slots:
  void oneJointTakesItsTrapezoidTime() {
    for (const double distance : {0.001, 0.3, 3.0, 40.0})
      for (const auto& [speed, acceleration] : {std::pair(2.0, 4.0), {0.2, 100.0}, {6.0, 0.5}}) {
        const Scratch scratch;
        const auto world = worldOf(wheelScene(
            scratch, fmt::format("    speeds: {{spin: {}}}\n    accelerations: {{spin: {}}}\n", speed, acceleration)));
        const Trajectory trajectory(world, wheelPath({{0, 0}, {distance / 7, 0}, {distance, 0}}));
        VERIFY_NEAR(trajectory.duration() / trapezoidSeconds(distance, speed, acceleration), 1, 0.01);
      }
  }

  void missingAndZeroLimitsGetStatedDefaults() {
    const Scratch scratch;
    const Trajectory trajectory(worldOf(wheelScene(scratch)), wheelPath({{0, 0}, {0, 1}}));
    VERIFY_NEAR(trajectory.duration(), trapezoidSeconds(1, 0.5, 2), 0.01);
    QCOMPARE(trajectory.warnings().size(), 3);
    QVERIFY(trajectory.warnings()[0].starts_with("no speed limit for 'wheel/reach': using the default, 0.5 m/s"));
  }

  void aRoundedCornerBeatsAStopAndStaysNearThePath() {
    const Scratch scratch;
    const auto world = worldOf(wheelScene(scratch));
    const Path path = wheelPath({{0, 0}, {1, 0}, {1, 1}});
    const Trajectory trajectory(world, path);
    QVERIFY(trajectory.duration() < 0.95 * (trapezoidSeconds(1, 2, 4) + trapezoidSeconds(1, 0.5, 2)));
    QCOMPARE(flaw(trajectory, path, 1000), "");
    for (const JointState& state : sampleTrajectory(trajectory, 100))
      QVERIFY(std::min(1 - state.position[0], state.position[1]) <= TimingOptions().rounding);
  }

  void aTurnBackIsMadeInFull() {
    const Scratch scratch;
    const Trajectory trajectory(worldOf(wheelScene(scratch)), wheelPath({{0, 0}, {2, 0}, {1, 0}, {3, 0}}));
    VERIFY_NEAR(trajectory.duration(), 2 * trapezoidSeconds(2, 2, 4) + trapezoidSeconds(1, 2, 4), 0.01);
  }

  void timesIncreaseThroughRepeatsAndStandstill() {
    const Scratch scratch;
    const auto world = worldOf(wheelScene(scratch));
    for (const Path& path : {wheelPath({{1, 0}}), wheelPath({{1, 0}, {1, 0}}), wheelPath({{0, 0}, {1, 1}, {0, 0}}),
                             wheelPath({{0, 0}, {0, 0}, {1, 0}, {1, 0}, {1, 1e-7}, {1, 1}, {1, 1}})})
      for (const double rate : {0.1, 200.0}) QCOMPARE(flaw(Trajectory(world, path), path, rate), "");
  }

  void aContinuousJointNeverJumps() {
    const Scratch scratch;
    const auto samples = sampleTrajectory({worldOf(wheelScene(scratch)), wheelPath({{3, 0}, {20, 0}})}, 0.01);
    for (size_t i = 1; i < samples.size(); ++i)
      VERIFY_NEAR(samples[i].position[0] - samples[i - 1].position[0], 0.5, 0.5);
  }

  void velocitiesAreThoseOfThePositions() {
    const auto [world, result] = planned(exampleFile("poles"));
    const Trajectory quickest(world, result.path), slow = quickest.lasting(3 * quickest.duration());
    constexpr double kStep = 1e-5;
    for (int i = 1; i < 20; ++i) {
      const JointState state = slow.stateAt(slow.duration() * i / 20), next = slow.stateAt(state.seconds + kStep);
      VERIFY_NEAR(((next.position - state.position) / kStep - state.velocity).norm(), 0, 2e-3);
      VERIFY_NEAR(((next.velocity - state.velocity) / kStep - state.acceleration).norm(), 0, 0.05);
    }
  }

  void loopsKeepToTheLimitsAtAnyRate_data() {
    QTest::addColumn<QString>("example");
    for (const char* name : {"poles", "four_bar", "five_bar", "planar_loop", "stewart"}) QTest::newRow(name) << name;
  }

  void loopsKeepToTheLimitsAtAnyRate() {
    QFETCH(QString, example);
    const auto [world, result] = planned(exampleFile(example.toStdString()));
    const Trajectory trajectory(world, result.path);
    for (const double rate : {0.5, 30.0, 250.0}) QCOMPARE(flaw(trajectory, result.path, rate), "");
    // A time-optimal motion has some joint at a limit all the while.
    QVERIFY(strainOf(world->mechanism, timedPathOf(sampleTrajectory(trajectory, 250))).saturatedShare > 0.85);
  }

  void aRestrictionHoldsWithoutAStopAtEachWaypoint() {
    for (const char* query : {"box", "upright", "point"}) {
      const Problem problem = makeProblem(worldOf(exampleFile("restricted_tip")), query);
      const Path path = plan(problem, {.timeout = 600}).path;
      const Trajectory trajectory(problem.world, path);
      QCOMPARE(flaw(trajectory, path, 60), "");
      QVERIFY2(trajectory.warnings().back().starts_with("no acceleration"), trajectory.warnings().back().c_str());
    }
  }

  void aPenReachesEveryCornerAtAnyRate() {
    const Problem problem = makeProblem(worldOf(exampleFile("letter_6")));
    const Mechanism& mechanism = problem.world->mechanism;
    const Path path = plan(problem, {.timeout = 600}).path;
    const Trajectory trajectory(problem.world, path);
    QCOMPARE(flaw(trajectory, path, 0.5), "");
    const auto penAt = [&](const Config& q) -> Vector3 {
      return forwardKinematics(mechanism, q)[frameNamed(mechanism, "arm/node_6")].translation();
    };
    std::vector<Vector3> drawn;
    for (const JointState& state : sampleTrajectory(trajectory, 0.5)) drawn.push_back(penAt(state.position));
    for (size_t i = 0; i < path.size(); i += 3) {
      const auto passesNear = [pen = penAt(path[i])](const Vector3& a, const Vector3& b) {
        return (a + std::clamp((pen - a).dot(b - a) / (b - a).squaredNorm(), 0.0, 1.0) * (b - a) - pen).norm() < 2e-3;
      };
      QVERIFY(std::ranges::adjacent_find(drawn, passesNear) != drawn.end());
    }
  }

  void theClearanceHoldsAtEverySample() {
    const Scratch scratch;
    // The slider passes 5 cm from the post, which is allowed between waypoints and not at them.
    const auto world = worldOf(wheelScene(
        scratch, "clearance: 0.08\nobjects:\n  - {name: post, pose: {xyz: [0.7, 0, 0.2]}, sphere: {radius: 0.1}}\n"));
    const Path path = wheelPath({{-2, 0}, {-0.5, 0}, {0.5, 0}, {2, 0}});
    QCOMPARE(faultOf(*world, path), "");
    const Trajectory trajectory(world, path);
    QCOMPARE(flaw(trajectory, path, 100), "");
    QVERIFY(trajectory.warnings().back().starts_with("1 of the path's steps leave no room"));
  }

  void stopsWhenAsked() {
    const Scratch scratch;
    std::stop_source stop;
    stop.request_stop();
    QVERIFY_THROWS_EXCEPTION(
        Cancelled, Trajectory(worldOf(wheelScene(scratch)), wheelPath({{0, 0}, {1, 0}}), {}, stop.get_token()));
  }
};

LOOPWRIGHT_SUITE(TimingTest)
#include "timing_test.moc"
