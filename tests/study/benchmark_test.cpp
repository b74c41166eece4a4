#include "core/study/benchmark.h"

#include <fmt/format.h>

#include "core/formats/scene_file.h"
#include "core/model/joint_space.h"
#include "core/planning/plan.h"
#include "core/study/distance_studies.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

Comparison comparisonOn(const std::string& example) {
  const Scene scene = loadScene(sourcePath("assets/examples/" + example + ".yaml"), {.visuals = false});
  return {.scenes = {{example, makeProblem(buildWorld(scene))}}, .strategies = {"nr"}, .planners = {"birrt", "prm"}};
}

Lineup strategiesOn(const std::string& example, const std::vector<std::string>& strategies) {
  return lineUp({comparisonOn(example).scenes, strategies, {}});
}

/// All but the times.
std::string outcomes(const std::vector<Trial>& trials) {
  std::string text;
  for (const Trial& each : trials)
    text += fmt::format("{} {} {} {}\n", each.entrant.planner, each.seed, each.pathLength, each.stats.collisionChecks);
  return text;
}

double rate(const DistanceCurve::Bin& bin) {
  return static_cast<double>(bin.successes) / static_cast<double>(bin.attempts);
}

}  // namespace

class BenchmarkTest : public QObject {
  Q_OBJECT

 private slots:
  void aRunIsWhatPlanGives() {
    const Lineup lineup = lineUp(comparisonOn("four_bar"));
    const std::vector<Trial> trials = runBenchmark(lineup, {.runs = 2, .firstSeed = 7, .timeout = 300}, {.threads = 2});
    QCOMPARE(trials.size(), 4);
    const Result alone = plan(lineup.scenes.at("four_bar"), {.strategy = "nr", .planner = "prm", .seed = 8});
    QVERIFY(trials.back().solved);
    QCOMPARE(trials.back().pathLength, pathLength(alone.path));
    QCOMPARE(trials.back().stats.samples, alone.stats.samples);
  }

  void shardsCountedFromZeroOrOneMergeToTheWhole() {
    const Lineup lineup = lineUp(comparisonOn("four_bar"));
    const std::string whole = outcomes(runBenchmark(lineup, {.runs = 5, .timeout = 300}));
    for (const int first : {0, 1}) {
      std::vector<Trial> parts;
      for (int index = first; index < first + 3; ++index)
        std::ranges::move(runBenchmark(lineup, {.runs = 5, .timeout = 300, .shard = {index, 3}}),
                          std::back_inserter(parts));
      QCOMPARE(parts.size(), 10);
      QCOMPARE(outcomes(mergeTrials(parts)), whole);
    }
  }

  void aStoppedStudyResumesWithoutRepeating() {
    const Lineup lineup = lineUp(comparisonOn("four_bar"));
    std::stop_source source;
    const auto stopAtThree = [&](std::int64_t done, std::int64_t) { done == 3 && source.request_stop(); };
    BenchmarkOptions options{.runs = 4, .timeout = 300};
    options.finished = runBenchmark(lineup, options, {1, source.get_token(), stopAtThree});
    QCOMPARE(options.finished.size(), 3);
    int made = 0;
    options.onTrial = [&](const Trial&) { ++made; };
    QCOMPARE(outcomes(runBenchmark(lineup, options)), outcomes(runBenchmark(lineup, {.runs = 4, .timeout = 300})));
    QCOMPARE(made, 5);
    options.timeout = 200;
    QVERIFY_THROWS_EXCEPTION(InputError, runBenchmark(lineup, options));
  }

  void aSettingGoesToThoseWhoHaveIt() {
    Comparison comparison = comparisonOn("four_bar");
    comparison.settings = {{"neighbours", {"3", "20"}}};
    const std::vector<Entrant> entrants = lineUp(comparison).entrants;
    QCOMPARE(entrants.size(), 3);
    QVERIFY(entrants[0].settings.empty());
    QCOMPARE(settingsText(entrants[2].settings), "neighbours=20");
    comparison.settings = {{"neighbors", {"3"}}};
    QVERIFY_THROWS_EXCEPTION(InputError, lineUp(comparison));
  }

  void visibilityFallsWithDistanceOnAnyNumberOfThreads() {
    const Lineup lineup = strategiesOn("five_bar", {"nr"});
    const DistanceOptions options{.count = 1500, .binWidth = 1, .timeout = 300};
    const std::vector<DistanceCurve> curves = studyVisibility(lineup, options, {.threads = 1});
    QCOMPARE(curves.front().total().attempts, 1500);
    QVERIFY(rate(curves.front().bins[0]) > 0.8);
    QVERIFY(rate(curves.front().bins[4]) < 0.5);
    QCOMPARE(tableCsv(visibilityTable(studyVisibility(lineup, options, {.threads = 2}))),
             tableCsv(visibilityTable(curves)));
  }

  // The paper's Figure 5.
  void newtonRaphsonKeepsDistanceBetterThanAPassiveChain() {
    const auto curves =
        studyProjection(strategiesOn("poles", {"nr", "pcs"}), {.count = 1000, .binWidth = 1, .timeout = 300});
    const auto change = [](const DistanceCurve& curve) {
      return curve.bins[0].distanceChange / static_cast<double>(curve.bins[0].successes);
    };
    QVERIFY(change(curves[0]) > 0 && change(curves[0]) < change(curves[1]));
  }

  // The paper's Figure 3.
  void morePassiveChainsSeeMore() {
    Comparison comparison = comparisonOn("five_bar");
    comparison.strategies = {"auto"};
    comparison.planners = {};
    const auto curves = studyVisibility(lineUpPassiveChains(comparison), {.count = 1000, .timeout = 300});
    QVERIFY(curves.size() >= 3);
    QCOMPARE(settingsText(curves.front().entrant.settings), "chains=1");
    QVERIFY(rate(curves.back().total()) > rate(curves.front().total()));
  }
};

LOOPWRIGHT_SUITE(BenchmarkTest)
#include "benchmark_test.moc"
