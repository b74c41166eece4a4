#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/model/config.h"

namespace loopwright {

/// What a search did. Workers count on their own, and the counts are added up at the end.
struct Counters {
  std::int64_t samples = 0;
  std::int64_t failedSamples = 0;  ///< Those that did not close, passed a limit or collided.
  std::int64_t nodes = 0;
  std::int64_t collisionChecks = 0;
  std::int64_t localPaths = 0;  ///< Attempts to steer or connect.
  std::int64_t failedProofs = 0;
  std::int64_t pathNodes = 0;
  // Measured only on request, because reading the clock slows a search.
  double samplingSeconds = 0;
  double localPathSeconds = 0;
  double proofSeconds = 0;

  Counters& operator+=(const Counters& other);
};

struct Statistics : Counters {
  double setupSeconds = 0;     ///< Work that no query's start or goal enters.
  double planningSeconds = 0;  ///< From the query to a first valid path, its proof included.
  double smoothingSeconds = 0;
  /// Figures that only some planners have, under their JSON keys.
  std::vector<std::pair<std::string, double>> extra;
};

struct Result {
  std::string query;
  std::string strategy;
  std::string planner;
  std::uint64_t seed = 1;
  bool solved = false;
  std::string reason;              ///< Why it is not solved.
  std::vector<std::string> notes;  ///< What the user should know about how it ran.
  std::vector<std::string> jointNames;
  Path path;
  Statistics stats;
};

/// Closed configurations drawn by a strategy.
struct SampleSet {
  std::string strategy;
  std::uint64_t seed = 1;
  std::vector<std::string> notes;
  std::vector<std::string> jointNames;
  std::vector<Config> samples;
  std::int64_t attempts = 0;
  double samplingSeconds = 0;
};

}  // namespace loopwright
