#include "core/study/summary.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace loopwright {
namespace {

double ratio(double part, double whole) { return whole > 0 ? part / whole : std::nan(""); }
double sum(const std::vector<double>& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

Summary summaryOf(std::span<const Trial> runs) {
  Summary summary{.entrant = runs.front().entrant, .runs = static_cast<int>(runs.size())};
  Counters total;
  for (const Trial& run : runs) {
    total += run.stats;
    summary.seconds.push_back(run.stats.planningSeconds);
    if (run.solved) summary.pathLengths.push_back(run.pathLength);
  }
  std::ranges::sort(summary.seconds);
  std::ranges::sort(summary.pathLengths);
  const double seconds = sum(summary.seconds);
  summary.solved = static_cast<int>(summary.pathLengths.size());
  summary.samples = ratio(total.samples, summary.runs);
  summary.failedSampleShare = ratio(total.failedSamples, total.samples);
  summary.samplingTimeShare = ratio(total.samplingSeconds, seconds);
  summary.secondsPerLocalPath = ratio(total.localPathSeconds, total.localPaths);
  summary.localPathsPerSecond = ratio(total.localPaths, seconds);
  summary.localPathTimeShare = ratio(total.localPathSeconds, seconds);
  summary.proofTimeShare = ratio(total.proofSeconds, seconds);
  summary.nodes = ratio(total.nodes, summary.runs);
  summary.pathNodes = ratio(total.pathNodes, summary.solved);
  summary.collisionChecks = ratio(total.collisionChecks, summary.runs);
  return summary;
}

}  // namespace

std::vector<Summary> summarise(const std::vector<Trial>& runs) {
  const std::vector<Trial> sorted = mergeTrials(runs);
  std::vector<Summary> summaries;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto last =
        std::find_if(first, sorted.end(), [&](const Trial& run) { return run.entrant != first->entrant; });
    summaries.push_back(summaryOf({first, last}));
    first = last;
  }
  return summaries;
}

double quantile(const std::vector<double>& ascending, double share) {
  if (ascending.empty()) return std::nan("");
  const double position = share * static_cast<double>(ascending.size() - 1);
  const auto below = static_cast<size_t>(position), above = static_cast<size_t>(std::ceil(position));
  return std::lerp(ascending[below], ascending[above], position - static_cast<double>(below));
}

Table outcomeTable(const std::vector<Summary>& summaries) {
  Table table{entrantColumns({{"runs", "runs"},
                              {"success_rate", "solved %", 100},
                              {"p25_seconds", "p25 ms", 1000},
                              {"median_seconds", "median ms", 1000},
                              {"p75_seconds", "p75 ms", 1000},
                              {"p95_seconds", "p95 ms", 1000},
                              {"mean_seconds", "mean ms", 1000},
                              {"median_path_length", "length"}})};
  for (const Summary& each : summaries)
    table.rows.push_back(
        entrantRow(each.entrant,
                   {static_cast<std::uint64_t>(each.runs), ratio(each.solved, each.runs), quantile(each.seconds, 0.25),
                    quantile(each.seconds, 0.5), quantile(each.seconds, 0.75), quantile(each.seconds, 0.95),
                    ratio(sum(each.seconds), each.runs), quantile(each.pathLengths, 0.5)}));
  return table;
}

Table effortTable(const std::vector<Summary>& summaries) {
  Table table{entrantColumns({{"mean_samples", "samples"},
                              {"failed_sample_share", "failed %", 100},
                              {"sampling_time_share", "sampling %", 100},
                              {"seconds_per_local_path", "local ms", 1000},
                              {"local_paths_per_second", "local/s"},
                              {"local_path_time_share", "local %", 100},
                              {"proof_time_share", "proof %", 100},
                              {"mean_nodes", "nodes"},
                              {"mean_path_nodes", "on path"},
                              {"mean_collision_checks", "checks"}})};
  for (const Summary& each : summaries)
    table.rows.push_back(
        entrantRow(each.entrant, {each.samples, each.failedSampleShare, each.samplingTimeShare,
                                  each.secondsPerLocalPath, each.localPathsPerSecond, each.localPathTimeShare,
                                  each.proofTimeShare, each.nodes, each.pathNodes, each.collisionChecks}));
  return table;
}

}  // namespace loopwright
