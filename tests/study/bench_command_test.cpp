#include <QProcess>
#include <QStandardPaths>
#include <algorithm>

#include "core/study/trial_file.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
namespace fs = std::filesystem;
using test::Output;
using test::Scratch;

namespace {

using Words = std::vector<std::string>;

const Words kStudy{"four_bar", "--strategy", "nr", "--planner", "birrt,sbl", "--runs", "5", "--timeout", "300"};

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Output bench(const Words& arguments) { return test::loopwright(Words{"bench"} + arguments); }

bool sameRuns(const fs::path& a, const fs::path& b) {
  const auto outcome = [](const Trial& each) {
    return std::tie(each.entrant, each.seed, each.pathLength, each.stats.samples);
  };
  const std::vector<Trial> first = mergeTrials(loadTrials(a));
  return !first.empty() && std::ranges::equal(first, mergeTrials(loadTrials(b)), {}, outcome, outcome);
}

bool installed(const char* program) { return !QStandardPaths::findExecutable(program).isEmpty(); }

}  // namespace

class BenchCommandTest : public QObject {
  Q_OBJECT

  Scratch scratch_;
  fs::path whole_ = scratch_.path("whole.csv");

 private slots:
  void initTestCase() {
    const Output output = bench(kStudy + Words{"-o", whole_});
    QVERIFY2(output.status == 0 && output.out.empty(), output.err.c_str());
    QCOMPARE(loadTrials(whole_).size(), 10);
    QVERIFY(!fs::exists(whole_.string() + ".partial.jsonl"));
  }

  void printsATable() {
    const Output output = bench(kStudy);
    QCOMPARE(output.status, 0);
    for (const char* word : {"median ms", "failed %", "birrt", "sbl"})
      QVERIFY2(output.out.find(word) != std::string::npos, word);
  }

  void refusesBadOptionsAndLeavesNothing() {
    const Scratch scratch;
    for (const Words& bad : std::vector<Words>{{"--runs", "0"},
                                               {"--shard", "4/3"},
                                               {"--shard", "1"},
                                               {"--shard", "0/0"},
                                               {"--planner", "birrt,nope"},
                                               {"--set", "step=-1"},
                                               {"--study", "nope"},
                                               {"--study", "visibility", "--bin", "0"},
                                               {"--study", "chains", "--strategy", "nr"}}) {
      const Output output = bench(Words{"four_bar", "-o", scratch.path("out.csv")} + bad);
      QVERIFY2(output.status == 2 && !output.err.empty(), bad.back().c_str());
    }
    QCOMPARE(bench({"four_bar", "-o", scratch.path("out.xls")}).status, 2);
    QVERIFY(fs::is_empty(scratch.path()));
  }

  void aKilledStudyResumes() {
    const fs::path file = scratch_.path("killed.csv"), journal = file.string() + ".partial.jsonl";
    QProcess process;
    process.start(test::programPath().c_str(),
                  {"bench", "four_bar", "--strategy", "nr", "--planner", "birrt,sbl", "--runs", "100000", "--timeout",
                   "300", "--threads", "1", "-o", file.c_str()});
    QTRY_VERIFY_WITH_TIMEOUT(test::readFile(journal).find('\n') != std::string::npos, 300000);
    process.kill();
    process.waitForFinished(-1);
    const double firstTime = loadTrials(journal).front().stats.planningSeconds;
    QCOMPARE(bench(kStudy + Words{"-o", file}).status, 0);
    QVERIFY(sameRuns(file, whole_));
    QVERIFY(loadTrials(file).front().stats.planningSeconds == firstTime);
  }

  void theGnuParallelRecipeGivesTheSameRuns() {
    if (!installed("parallel")) QSKIP("GNU parallel is not installed");
    const fs::path folder = scratch_.path("with parallel");
    const Words command{"LOOPWRIGHT=" + test::programPath().string(),
                        test::sourcePath("packaging/cluster/gnu-parallel.sh"), folder, "3"};
    const Output output = test::run("env", command + kStudy);
    QVERIFY2(output.status == 0, output.err.c_str());
    QVERIFY(sameRuns(folder / "study.json", whole_));
  }

  void theTasksOfTheSlurmScriptGiveTheSameRuns() {
    const fs::path folder = scratch_.path("slurm");
    for (const std::string task : {"1", "2"}) {
      const Words command{"LOOPWRIGHT=" + test::programPath().string(), "SLURM_ARRAY_TASK_ID=" + task,
                          test::sourcePath("packaging/cluster/slurm-array.sh"), folder, "2"};
      QCOMPARE(test::run("env", command + kStudy).status, 0);
    }
    QVERIFY(bench({"--merge", folder / "shard-1.jsonl"}).err.find("lacks seed 2") != std::string::npos);
    QCOMPARE(bench({"--merge", folder / "shard-2.jsonl", folder / "shard-1.jsonl", "-o", folder / "all.csv"}).status,
             0);
    QVERIFY(sameRuns(folder / "all.csv", whole_));
  }

  void omplLoadsTheLogs() {
    if (!installed("ompl_benchmark_statistics")) QSKIP("ompl-demos is not installed");
    QCOMPARE(bench(Words{"five_bar"} + kStudy + Words{"-o", scratch_.path("ompl.log")}).status, 0);
    const fs::path database = scratch_.path("ompl.db");
    const Output loaded = test::run(
        "ompl_benchmark_statistics",
        {scratch_.path("ompl-four_bar-default.log"), scratch_.path("ompl-five_bar-default.log"), "-d", database});
    QVERIFY2(loaded.status == 0, loaded.err.c_str());
    const char* script = "import sqlite3, sys; print(*sqlite3.connect(sys.argv[1]).execute(sys.argv[2]).fetchone())";
    const char* query =
        "SELECT count(proof_seconds), sum(solved), count(DISTINCT plannerid), max(experimentid) FROM runs WHERE time > "
        "0";
    QCOMPARE(test::run("python3", {"-c", script, database, query}).out, "20 20 2 2\n");
  }
};

LOOPWRIGHT_SUITE(BenchCommandTest)
#include "bench_command_test.moc"
