#include "core/formats/scene_file.h"
#include "core/ik/branches.h"
#include "core/ik/decomposition.h"
#include "core/ik/description.h"
#include "core/model/joint_space.h"
#include "tests/ik/generated_arms.h"
#include "tests/ik/loop_scenes.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

LoopReport reportOf(const std::string& name) { return describeLoops(compile(loopScene(name))); }

std::vector<int> jointsFrom(int first, int count) {
  std::vector<int> joints;
  while (std::ssize(joints) < count) joints.push_back(first++);
  return joints;
}

std::vector<int> sorted(std::vector<int> joints) {
  std::ranges::sort(joints);
  return joints;
}

}  // namespace

class LoopsTest : public QObject {
  Q_OBJECT

 private slots:
  void eachArmIsAPassiveChain() {
    const LoopReport report = reportOf("poles");
    QCOMPARE(report.loops.size(), 1U);
    QCOMPARE(sorted(report.loops[0].joints), jointsFrom(0, 12));
    QCOMPARE(report.choices.size(), 2U);
    const std::set chains{sorted(report.choices[0][0].joints), sorted(report.choices[1][0].joints)};
    QCOMPARE(chains, (std::set{jointsFrom(0, 6), jointsFrom(6, 6)}));
    QVERIFY(report.lines[1].ends_with("/joint_6 (spherical wrist, 8 branches)"));
  }

  void eachOfThreeArmsIsActiveOnce() {
    std::multiset<int> passiveArms;
    for (const auto& choice : reportOf("ring").choices)
      for (const PassiveChainSummary& chain : choice) passiveArms.insert(sorted(chain.joints).front() / 6);
    QCOMPARE(passiveArms, (std::multiset{0, 0, 1, 1, 2, 2}));
  }

  void aPlanarLoopHasAChainAtEveryJoint() {
    for (const auto& [name, count] :
         {std::pair{"four_bar", 4U}, {"planar_loop", 20U}, {"pinned", 9U}, {"balled", 9U}}) {
      const LoopReport report = reportOf(name);
      QVERIFY(report.loops[0].planar);
      QCOMPARE(report.choices.size(), count);
    }
  }

  void theLegsOfAPlatformArePassive() {
    const LoopReport arms = reportOf("platform");
    for (const PassiveChainSummary& chain : arms.choices.at(0))
      QCOMPARE(sorted(chain.joints), jointsFrom(6 * chain.closure, 6));
    const LoopReport struts = reportOf("stewart_stack");
    QCOMPARE(struts.choices.at(0).size(), 20U);
    for (const PassiveChainSummary& chain : struts.choices[0])
      QVERIFY(chain.includesClosure && chain.joints.size() == 3);
  }

  void noChainMovesAnEarlierLoop() {
    for (const char* name : {"ladder", "platform", "piano", "unhook"}) {
      const LoopReport report = reportOf(name);
      QVERIFY(report.choices.size() > 1);
      for (const auto& choice : report.choices) {
        std::set<int> settled;
        for (const PassiveChainSummary& chain : choice) {
          for (const int joint : chain.joints) QVERIFY2(!settled.contains(joint), name);
          const LoopSummary& loop = *std::ranges::find(report.loops, chain.closure, &LoopSummary::closure);
          settled.insert(loop.joints.begin(), loop.joints.end());
        }
      }
    }
  }

  void aMimickedJointIsNeverPassive() {
    const LoopReport report = reportOf("mimicked");
    QVERIFY(!report.choices.empty());
    for (const auto& choice : report.choices) QVERIFY(sorted(choice[0].joints).front() > 0);
  }

  void saysWhyThereIsNoClosedForm() {
    const LoopReport report = reportOf("skew");
    QVERIFY(report.choices.empty());
    QCOMPARE(report.loops.size(), 1U);
    QVERIFY(report.lines.back().find("'loop/cut1' has no closed-form") != std::string::npos);
  }

  void readsTheVendorsLinkages() {
    SKIP_WITHOUT_SHARED();
    const auto vendor = [](const char* file) {
      return describeLoops(compile(loadScene(sharedPath(file), {.visuals = false})));
    };
    QVERIFY(vendor("robots/5bar_linkage/robot.urdf").choices.size() >= 4);
    const LoopReport delta = vendor("robots/robot_delta/robot.urdf");
    QCOMPARE(delta.loops.size(), 3U);
    QVERIFY(delta.choices.empty() != delta.whyNoClosedForm.empty());
  }

  void branchesAreClosedAndHoldTheOriginal_data() {
    QTest::addColumn<int>("count");
    for (const char* name : {"four_bar", "pinned", "balled", "slider", "mimicked", "ladder", "spatial_ring", "poles"})
      QTest::newRow(name) << 40;
    for (const char* name : {"platform", "piano", "stewart"}) QTest::newRow(name) << 2;
  }

  void branchesAreClosedAndHoldTheOriginal() {
    QFETCH(int, count);
    const Mechanism mechanism = compile(loopScene(QTest::currentDataTag()));
    const Branches branches(mechanism);
    QVERIFY(branches.choiceCount() > 0);
    Random random(1);
    for (int i = 0; i < count; ++i) {
      const Config q = closedConfig(mechanism, random);
      const int choice = i % branches.choiceCount();
      const std::vector<Config> all = branches.solutions(q, choice, 100'000);
      for (const Config& other : all) QVERIFY(isClosed(mechanism, other) && withinLimits(mechanism, other));
      QCOMPARE(branches.others(q, choice, 100'000).size() + 1, all.size());
    }
  }

  void steppingVisitsEveryBranch() {
    const Mechanism mechanism = compile(loopScene("ladder"));
    const Branches branches(mechanism);
    Random random(2);
    Config q = closedConfig(mechanism, random);
    const size_t count = branches.solutions(q, 0).size();
    QVERIFY(count > 2);
    std::set<unsigned> labels;
    for (size_t i = 0; i < count; ++i) {
      labels.insert(branches.labelOf(q, 0).number);
      q = branches.others(q, 0).front();
    }
    QCOMPARE(labels.size(), count);
  }

  void aLongLoopGetsAFewChains() {
    for (const bool planar : {true, false}) {
      const Mechanism mechanism = compile(longLoop(2000, planar));
      const size_t charts = ik::Decomposition(mechanism, {.charts = 1000}).charts().size();
      QVERIFY(charts > 4 && charts < 200);
    }
  }
};

LOOPWRIGHT_SUITE(LoopsTest)
#include "loops_test.moc"
