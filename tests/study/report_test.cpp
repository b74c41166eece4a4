#include "core/study/report.h"

#include "core/base/error.h"
#include "core/study/journal.h"
#include "core/study/summary.h"
#include "core/study/trial_file.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

/// Takes `seed` seconds, a quarter of them for sampling, and fails from seed 4 on.
Trial madeUp(std::uint64_t seed, const Settings& settings = {}) {
  Trial trial{{"a \"b\", c", "default", "nr", "birrt", settings}, seed, {"0123", 4, true}, seed < 4};
  const auto seconds = static_cast<double>(seed);
  trial.pathLength = trial.solved ? 10 * seconds : 0;
  trial.stats.planningSeconds = seconds;
  trial.stats.samplingSeconds = seconds / 4;
  trial.stats.samples = 100;
  trial.stats.failedSamples = 20;
  trial.stats.localPaths = 5;
  trial.stats.pathNodes = trial.solved ? 6 : 0;
  return trial;
}

template <class Action>
std::string refusalOf(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

}  // namespace

class ReportTest : public QObject {
  Q_OBJECT

 private slots:
  void summarisesAsWorkedByHand() {
    const std::vector<Summary> summaries = summarise({madeUp(3), madeUp(1), madeUp(4), madeUp(2), madeUp(2)});
    QCOMPARE(summaries.size(), 1);
    const Summary& summary = summaries.front();
    QCOMPARE(summary.runs, 4);
    QCOMPARE(summary.solved, 3);
    QCOMPARE(quantile(summary.seconds, 0.25), 1.75);
    QCOMPARE(quantile(summary.seconds, 1), 4.0);
    QCOMPARE(quantile(summary.pathLengths, 0.5), 20.0);
    QCOMPARE(summary.failedSampleShare, 0.2);
    QCOMPARE(summary.samplingTimeShare, 0.25);
    QCOMPARE(summary.localPathsPerSecond, 2.0);
    QCOMPARE(summary.pathNodes, 6.0);
  }

  void listsSettingsByTheirSize() {
    const auto summaries = summarise({madeUp(1, {{"chains", "10"}}), madeUp(1, {{"chains", "9"}})});
    QCOMPARE(summaries.front().entrant.settings.at("chains"), "9");
  }

  void readsBackWhatItWrites() {
    const std::vector<Trial> trials{madeUp(1, {{"range", "2"}, {"step", "0.1"}}), madeUp(18446744073709551615U)};
    const Scratch scratch;
    for (const char* name : {"runs.csv", "runs.json", "runs.jsonl"}) {
      saveTrialReport(trials, reportFormatOf(name), scratch.path(name));
      const std::vector<Trial> read = loadTrials(scratch.path(name));
      QCOMPARE(trialReport(read, ReportFormat::Json), trialReport(trials, ReportFormat::Json));
    }
  }

  void namesTheLineOfADamagedRun() {
    const Scratch scratch;
    std::string text = trialReport({madeUp(1), madeUp(2)}, ReportFormat::Csv);
    text.replace(text.rfind(",2,true"), 7, ",x,true");
    QVERIFY(has(refusalOf([&] { loadTrials(scratch.write("runs.csv", text)); }), "runs.csv:3: 'seed'"));
    QVERIFY(has(refusalOf([&] { loadTrials(scratch.write("runs.json", "[1")); }), "runs.json"));
  }

  void doesNotMixConditions() {
    Trial edited = madeUp(2);
    edited.conditions.sceneDigest = "4567";
    QVERIFY(has(refusalOf([&] { mergeTrials({madeUp(1), edited}); }), "different versions of the scene"));
  }

  void aJournalCutAnywhereKeepsItsWholeRuns() {
    const Scratch scratch;
    const std::string first = trialReport({madeUp(1)}, ReportFormat::JsonLines);
    const std::string both = trialReport({madeUp(1), madeUp(2)}, ReportFormat::JsonLines);
    for (size_t length = first.size(); length < both.size(); length += 7) {
      const std::filesystem::path file = scratch.write("runs.jsonl", both.substr(0, length));
      Journal journal(file);
      QCOMPARE(journal.earlier().size(), 1);
      journal.append(madeUp(2));
      QCOMPARE(readFile(file), both);
    }
  }

  void aJournalLeavesOtherFilesAloneAndHasOneWriter() {
    const Scratch scratch;
    const std::filesystem::path notes = scratch.write("notes.jsonl", "my notes");
    QVERIFY(has(refusalOf([&] { const Journal journal(notes); }), "notes.jsonl:1"));
    QCOMPARE(readFile(notes), "my notes");
    const Journal first(scratch.path("runs.jsonl"));
    QVERIFY(has(refusalOf([&] { const Journal second(scratch.path("runs.jsonl")); }), "another study"));
  }
};

LOOPWRIGHT_SUITE(ReportTest)
#include "report_test.moc"
