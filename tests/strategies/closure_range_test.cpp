#include "core/model/joint_space.h"
#include "core/strategies/chains/loop_sampler.h"
#include "tests/ik/loop_scenes.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

bool holds(const Intervals& range, const Joint& variable, double value) {
  if (variable.wraps) value = wrapAngle(value);
  return std::ranges::any_of(range,
                             [&](const Interval& piece) { return value >= piece.lower && value <= piece.upper; });
}

/// The share of attempts that end closed and within the limits.
double successOf(const Mechanism& mechanism, Guidance guidance, int attempts) {
  const ik::Decomposition decomposition(mechanism, {.charts = 1});
  const SamplingPlan plan = planSampling(decomposition.loops(), decomposition.charts().at(0), guidance);
  LoopSampler sampler(plan);
  Eigen::VectorXd values(decomposition.loops().variableCount());
  Random random(1);
  int closed = 0;
  for (int i = 0; i < attempts; ++i) closed += sampler.sample(random, values) && isClosed(mechanism, values) ? 1 : 0;
  return static_cast<double>(closed) / attempts;
}

Mechanism withoutTurnLimits(Mechanism mechanism) {
  for (Joint& joint : mechanism.joints) {
    if (joint.type != JointType::Revolute) continue;
    joint.lower = joint.drawLower = -kPi;
    joint.upper = joint.drawUpper = kPi;
  }
  return mechanism;
}

}  // namespace

class ClosureRangeTest : public QObject {
  Q_OBJECT

 private slots:
  void neverExcludesAValueThatCloses_data() {
    QTest::addColumn<int>("count");
    for (const char* name : {"four_bar", "planar_loop", "pinned", "balled", "slider", "mimicked", "ladder",
                             "spatial_ring", "skew", "poles"})
      QTest::newRow(name) << 100;
    for (const char* name : {"platform", "unhook", "piano", "stewart"}) QTest::newRow(name) << 20;
  }

  void neverExcludesAValueThatCloses() {
    QFETCH(int, count);
    const Mechanism mechanism = compile(loopScene(QTest::currentDataTag()));
    const ik::Decomposition decomposition(mechanism, {.charts = 8});
    const ik::LoopSet& set = decomposition.loops();
    std::vector<SamplingPlan> plans{planSampling(set, {}, Guidance::AllLoops)};
    for (const ik::Chart& chart : decomposition.charts())
      for (const Guidance guidance : {Guidance::OwnLoop, Guidance::AllLoops})
        plans.push_back(planSampling(set, chart, guidance));

    Random random(1);
    int narrowed = 0;
    for (int i = 0; i < count; ++i) {
      const Eigen::VectorXd values = set.valuesOf(closedConfig(mechanism, random));
      for (const SamplingPlan& plan : plans) {
        LoopSampler sampler(plan);
        // A range may depend only on what the plan has set before it.
        Eigen::VectorXd known = Eigen::VectorXd::Zero(values.size());
        for (const SamplingPlan::Stage& stage : plan.stages) {
          for (const SamplingPlan::Draw& draw : stage.draws) {
            const Joint& variable = set.variables[draw.variable];
            const Intervals range = sampler.rangeOf(draw, known);
            known[draw.variable] = values[draw.variable];
            QVERIFY2(holds(range, variable, values[draw.variable]), variable.name.c_str());
            narrowed += holds(range, variable, random.uniform(variable.drawLower, variable.drawUpper)) ? 0 : 1;
          }
          if (stage.chain)
            for (const int variable : stage.chain->variables) known[variable] = values[variable];
        }
      }
    }
    QVERIFY(narrowed > 0 || decomposition.charts().empty());
  }

  void theFourBarsRangeIsExact() { QCOMPARE(successOf(compile(loopScene("four_bar")), Guidance::OwnLoop, 500), 1.0); }

  void longLoopsClose() {
    QVERIFY(successOf(compile(longLoop(2000, true)), Guidance::OwnLoop, 20) > 0.9);
    QVERIFY(successOf(compile(longLoop(1000, false)), Guidance::OwnLoop, 40) > 0.2);
  }

  /// Cortés and Siméon report over 90% against under 0.05%.
  void fourArmsReachThePlatformsPoses() {
    const Mechanism mechanism = withoutTurnLimits(compile(loopScene("platform")));
    const double guided = successOf(mechanism, Guidance::AllLoops, 300),
                 uniform = successOf(mechanism, Guidance::None, 20'000);
    qInfo("reachable: %.1f%% guided, %.3f%% uniform", 100 * guided, 100 * uniform);
    QVERIFY(guided > 0.9);
    QVERIFY(uniform < 0.005);
  }

  /// Sintov et al. report 7.92% without limits.
  void aRandomArmIsSeldomWithinTheOthersReach() {
    const double share = successOf(withoutTurnLimits(compile(loopScene("poles"))), Guidance::None, 20'000);
    qInfo("closed: %.2f%%", 100 * share);
    QVERIFY(share > 0.07 && share < 0.09);
  }
};

LOOPWRIGHT_SUITE(ClosureRangeTest)
#include "closure_range_test.moc"
