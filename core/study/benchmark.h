#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/study/lineup.h"
#include "core/study/trial.h"
#include "core/study/work.h"

namespace loopwright {

/// The seeds that leave the same remainder as `index` when divided by `count`, so shards may count from 0 or from 1.
struct Shard {
  int index = 0;
  int count = 1;

  bool holds(std::uint64_t seed) const { return seed % count == static_cast<std::uint64_t>(index % count); }
};

struct BenchmarkOptions {
  int runs = 20;  ///< Of each entrant, over all shards.
  std::uint64_t firstSeed = 1;
  double timeout = 10;  ///< For each run, in seconds.
  bool smooth = true;
  Shard shard;
  std::vector<Trial> finished;  ///< Runs made before, which are not made again.
  /// Called with each new run, on the thread that made it but never on two at once.
  std::function<void(const Trial&)> onTrial;
};

/// Throws InputError for options that are out of range.
void checkBenchmark(const Lineup& lineup, const BenchmarkOptions& options);

/// Plans once for each entrant and seed. Each search has one thread, so that its counts depend on the seed alone.
/// Returns the runs of this shard, new and finished before, in the order of every report; when stopped, those so far.
/// Throws as `checkBenchmark` does, and when a run finished before was made under other conditions.
std::vector<Trial> runBenchmark(const Lineup& lineup, const BenchmarkOptions& options,
                                const StudyControl& control = {});

}  // namespace loopwright
