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

  void runsOfTheFirstVersionOpenWhole() {
    for (const std::string name : {"runs.csv", "runs.json", "runs.jsonl"}) {
      const std::vector<Trial> runs = loadTrials(sourcePath("tests/study/version_1/" + name));
      QCOMPARE(runs.size(), 2);
      const auto& [entrant, seed, conditions, solved, pathLength, stats] = runs.back();
      QVERIFY(entrant == Entrant({"four_bar", "default", "nr", "birrt", {{"step", "0.3"}}}));
      QVERIFY(seed == 2 && solved && pathLength == 14.544724215418242);
      QVERIFY(conditions.sceneDigest == "a832368fd1d04bfe" && conditions.timeout == 300 && conditions.smoothed);
      QVERIFY(stats.planningSeconds == 0.000501541 && stats.samples == 65 && stats.localPaths == 76);
    }
  }

  void readsRunsThatASpreadsheetSavedAgain() {
    const Scratch scratch;
    const std::filesystem::path original = sourcePath("tests/study/version_1/runs.csv");
    QString text = QString::fromStdString(readFile(original));
    text.replace(',', ';').replace('.', ',').replace("step=0,3", "step=0.3").replace("true", "TRUE");
    const std::string saved = "sep=;\r\n" + text.replace('\n', "\r\n;;;\r\n").toStdString();
    QCOMPARE(trialReport(loadTrials(scratch.write("runs.csv", saved)), ReportFormat::Json),
             trialReport(loadTrials(original), ReportFormat::Json));
  }

  void namesTheLineOfADamagedRun() {
    const Scratch scratch;
    std::string text = trialReport({madeUp(1), madeUp(2)}, ReportFormat::Csv);
    text.replace(text.rfind(",2,true"), 7, ",x,true");
    QVERIFY(has(refusalOf([&] { loadTrials(scratch.write("runs.csv", text)); }), "runs.csv:3: 'seed'"));
    QVERIFY(has(refusalOf([&] { loadTrials(scratch.write("runs.json", "[1,\n]")); }), "runs.json:2"));
    const std::string deep = trialReport({madeUp(1)}, ReportFormat::JsonLines) + std::string(100, '[');
    QVERIFY(has(refusalOf([&] { loadTrials(scratch.write("runs.jsonl", deep)); }), "runs.jsonl:2: values nest past"));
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
    for (size_t length = first.size(); length + 1 < both.size(); length += 7) {
      const std::filesystem::path file = scratch.write("runs.jsonl", both.substr(0, length));
      Journal journal(file);
      QCOMPARE(journal.earlier().size(), 1);
      journal.append(madeUp(2));
      QCOMPARE(readFile(file), both);
    }
  }

  void aLastRunWithoutItsLineBreakIsKept() {
    const Scratch scratch;
    std::string first = trialReport({madeUp(1)}, ReportFormat::JsonLines);
    first.pop_back();
    const std::filesystem::path file = scratch.write("runs.jsonl", first);
    QCOMPARE(loadTrials(file).size(), 1);
    Journal journal(file);
    QCOMPARE(journal.earlier().size(), 1);
    journal.append(madeUp(2));
    QCOMPARE(readFile(file), trialReport({madeUp(1), madeUp(2)}, ReportFormat::JsonLines));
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
