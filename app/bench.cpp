#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "app/commands.h"
#include "app/support.h"
#include "core/formats/atomic_file.h"
#include "core/formats/examples.h"
#include "core/formats/words.h"
#include "core/study/benchmark.h"
#include "core/study/distance_studies.h"
#include "core/study/journal.h"
#include "core/study/report.h"
#include "core/study/trial_file.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

constexpr int kMostThreads = 4096;

constexpr const char* kDetails =
    "Studies:\n"
    "  runs        Plans with every scene, strategy, planner, setting and seed.\n"
    "  chains      The same for pcs with each number of passive chains.\n"
    "  visibility  How often a local path joins two random configurations, by their distance.\n"
    "  projection  How much closing a configuration changes its distance from a neighbour.\n"
    "\n"
    "With -o each run is saved as it finishes, and the same command resumes a study that was stopped.\n"
    "`loopwright plan --help` lists the strategies, the planners and their parameters.";

struct Arguments {
  std::vector<std::string> scenes;
  std::string query;
  std::vector<std::string> strategies, planners, settings, packagePaths;
  std::string study = "runs";
  BenchmarkOptions benchmark;
  DistanceOptions distances;
  int threads = 0;
  bool noSmoothing = false;
  std::string shard;
  bool merge = false;
  std::string format, output;
};

/// From "a,b" and "c"; "auto" when there is none.
std::vector<std::string> listed(const std::vector<std::string>& lists) {
  std::vector<std::string> items;
  for (const std::string& list : lists)
    for (const std::string_view item : split(list, ',')) items.emplace_back(trimmed(item));
  return items.empty() ? std::vector<std::string>{"auto"} : items;
}

Shard parseShard(const std::string& text) {
  if (text.empty()) return {};
  const auto read = [](std::string_view digits, int& value) {
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return error == std::errc() && end == digits.data() + digits.size();
  };
  const std::vector<std::string_view> sides = split(text, '/');
  Shard shard;
  if (sides.size() != 2 || !read(sides[0], shard.index) || !read(sides[1], shard.count))
    throw InputError(fmt::format("--shard takes I/N, such as 3/8, not {}", inQuotes(text)));
  return shard;
}

Comparison comparisonOf(const Arguments& arguments) {
  Comparison comparison{.strategies = listed(arguments.strategies), .planners = listed(arguments.planners)};
  for (const auto& [key, values] : keysAndValues(arguments.settings, "--set"))
    comparison.settings[key] = listed({values});
  for (const std::string& scene : arguments.scenes) {
    const fs::path file = findScene(scene);
    const bool stemIsShared = std::ranges::any_of(arguments.scenes, [&](const std::string& other) {
      return fs::path(other).stem() == file.stem() && !fs::equivalent(findScene(other), file);
    });
    comparison.scenes[stemIsShared ? scene : file.stem().string()] =
        makeProblem(SceneArgument{scene, arguments.packagePaths}.world(), arguments.query);
  }
  return comparison;
}

class Bench {
 public:
  Bench(const Arguments& arguments, const std::stop_token& stop)
      : arguments_(arguments), control_{arguments.threads, stop} {
    if (!arguments.format.empty())
      format_ = reportFormatNamed(arguments.format);
    else if (!arguments.output.empty())
      format_ = reportFormatOf(arguments.output);
    if (arguments.threads < 0 || arguments.threads > kMostThreads)
      throw InputError(
          fmt::format("the number of threads must be from 0 to {}, not {}", kMostThreads, arguments.threads));
    // Hours of work must not end on a file that cannot be written.
    if (!arguments.output.empty()) [[maybe_unused]]
      const PendingFile writable(arguments.output);
    control_.onProgress = [this](std::int64_t done, std::int64_t total) {
      progress_.show(fmt::format("Running: {} of {} done", done, total));
    };
  }

  ExitStatus run() {
    const std::string& study = arguments_.study;
    if (arguments_.merge)
      merge();
    else if (study == "runs")
      benchmark(lineUp(comparisonOf(arguments_)));
    else if (study == "chains")
      benchmark(lineUpPassiveChains(comparisonOf(arguments_)));
    else if (study == "visibility")
      report(visibilityTable(studyVisibility(strategyLineup(), distanceOptions(), control_)));
    else if (study == "projection")
      report(projectionTable(studyProjection(strategyLineup(), distanceOptions(), control_)));
    else
      throw InputError(
          fmt::format("the study must be runs, chains, visibility or projection, not {}", inQuotes(study)));
    if (!stopped()) return ExitStatus::Done;
    tell("Stopped before the end.");
    return ExitStatus::NoValidPath;
  }

 private:
  bool stopped() const { return control_.stop.stop_requested(); }

  static void tellRefusals(const Lineup& lineup) {
    for (const std::string& refusal : lineup.refused) tell("Left out: " + refusal);
  }

  Lineup strategyLineup() const {
    if (!arguments_.planners.empty() || !arguments_.shard.empty() || format_ == ReportFormat::OmplLog)
      throw InputError(
          fmt::format("the study '{}' runs no planner, so it has no --planner, --shard or OMPL log", arguments_.study));
    Comparison comparison = comparisonOf(arguments_);
    comparison.planners.clear();
    Lineup lineup = lineUp(comparison);
    tellRefusals(lineup);
    return lineup;
  }

  DistanceOptions distanceOptions() const {
    DistanceOptions options = arguments_.distances;
    options.seed = arguments_.benchmark.firstSeed;
    options.timeout = arguments_.benchmark.timeout;
    return options;
  }

  /// The output itself where it is a journal, or else a file beside it. None for standard output or a device.
  fs::path journalFile() const {
    if (arguments_.output.empty() || fs::is_other(arguments_.output)) return {};
    return format_ == ReportFormat::JsonLines ? arguments_.output : arguments_.output + ".partial.jsonl";
  }

  void benchmark(const Lineup& lineup) {
    tellRefusals(lineup);
    BenchmarkOptions options = arguments_.benchmark;
    options.smooth = !arguments_.noSmoothing;
    options.shard = parseShard(arguments_.shard);
    checkBenchmark(lineup, options);
    const fs::path file = journalFile();
    if (file.empty() && format_ == ReportFormat::OmplLog && lineup.scenes.size() > 1)
      throw InputError("an OMPL log holds one scene; with -o NAME.log each scene gets its own");
    if (file.empty()) return report(runBenchmark(lineup, options, control_));

    Journal journal(file);
    options.finished = journal.earlier();
    size_t recorded = options.finished.size();
    if (recorded > 0) tell(fmt::format("Resuming: {} holds {} runs.", file.string(), recorded));
    options.onTrial = [&](const Trial& trial) {
      journal.append(trial);
      ++recorded;
    };
    const std::vector<Trial> trials = runBenchmark(lineup, options, control_);
    if (stopped() || file == arguments_.output) return showSummary(trials);
    report(trials);
    // Runs that the report does not hold are another study's, and stay.
    if (recorded == trials.size()) fs::remove(file);
  }

  void merge() const {
    std::vector<Trial> trials;
    for (const std::string& file : arguments_.scenes) std::ranges::move(loadTrials(file), std::back_inserter(trials));
    trials = mergeTrials(std::move(trials));
    if (trials.empty()) throw InputError("there are no runs to merge");
    const auto gap = std::ranges::adjacent_find(
        trials, [](const Trial& a, const Trial& b) { return a.entrant == b.entrant && b.seed != a.seed + 1; });
    if (gap != trials.end())
      warn(
          {fmt::format("'{}' lacks seed {}: a shard may be missing or unfinished", gap->entrant.scene, gap->seed + 1)});
    report(trials);
  }

  void showSummary(const std::vector<Trial>& trials) const {
    progress_.show({});
    tell(std::string(trimmed(trialReport(trials, ReportFormat::Text))));
  }

  void report(const std::vector<Trial>& trials) const {
    progress_.show({});
    if (arguments_.output.empty()) return writeOutput({}, trialReport(trials, format_));
    const std::vector<fs::path> files = saveTrialReport(trials, format_, arguments_.output);
    showSummary(trials);
    for (const fs::path& file : files) tell("Wrote " + file.string());
  }

  void report(const Table& table) const {
    progress_.show({});
    writeOutput(stopped() ? "" : arguments_.output, studyReport(arguments_.study, table, format_));
  }

  const Arguments& arguments_;
  StudyControl control_;
  ReportFormat format_ = ReportFormat::Text;
  ProgressLine progress_;
};

}  // namespace

Command benchCommand() {
  const auto arguments = std::make_shared<Arguments>();
  return {"bench",
          "Compare strategies and planners over many seeds",
          kDetails,
          {
              {"SCENE", &arguments->scenes, "Scene files or bundled examples; with --merge, files of runs", "", true},
              {"--query", &arguments->query, "The query to solve; each scene's first by default", "NAME"},
              {"--strategy", &arguments->strategies, "The strategies to compare; auto by default", "S,..."},
              {"--planner", &arguments->planners, "The planners to compare; auto by default", "P,..."},
              {"--set", &arguments->settings, "A parameter, with the values to compare", "KEY=VALUE,..."},
              {"--runs", &arguments->benchmark.runs, "How many seeds", "N"},
              {"--seed", &arguments->benchmark.firstSeed, "The first seed", "N"},
              {"--timeout", &arguments->benchmark.timeout, "Give up each run after this long", "SECONDS"},
              {"--threads", &arguments->threads, "Runs at once; one on each core by default", "N"},
              {"--no-smooth", &arguments->noSmoothing, "Measure the paths as they were found"},
              {"--study", &arguments->study, "What to measure", "NAME"},
              {"--count", &arguments->distances.count, "Attempts in a study of visibility or projection", "N"},
              {"--bin", &arguments->distances.binWidth, "The width of their bins of distance", "RADIANS"},
              {"--shard", &arguments->shard, "Run only the Ith of N shares of the seeds", "I/N"},
              {"--merge", &arguments->merge, "Join the files of several shards; runs nothing"},
              {"--format", &arguments->format, "table, csv, json, jsonl or ompl; by default as FILE ends", "FORMAT"},
              {"-o,--output", &arguments->output, "A .txt, .csv, .json, .jsonl or .log file", "FILE"},
              {"--package-path", &arguments->packagePaths, "Also look here for package:// files", "DIR"},
          },
          [arguments](const std::stop_token& stop) { return Bench(*arguments, stop).run(); }};
}

}  // namespace loopwright
