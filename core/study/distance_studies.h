#pragma once

#include <cstdint>
#include <vector>

#include "core/study/lineup.h"
#include "core/study/work.h"

namespace loopwright {

// Studies of the strategies alone, after Sintov, Borum and Bretl. Distances are Euclidean over all joints, whatever a
// strategy's own metric, so that the curves compare. When stopped, they return what they have.

struct DistanceOptions {
  int count = 50000;  ///< Attempts for each entrant.
  double binWidth = 0.3;
  std::uint64_t seed = 1;
  double timeout = 10;  ///< How long to look for valid configurations without finding one, in seconds.
};

/// How one entrant's attempts went, by distance.
struct DistanceCurve {
  struct Bin {
    std::uint64_t attempts = 0;
    std::uint64_t successes = 0;
    double distanceChange = 0;  ///< Summed over the successes; only projections have one.
  };

  Entrant entrant;
  double binWidth = 0;
  std::vector<Bin> bins;  ///< From distance 0 on.

  Bin total() const;
};

/// Figures 3 (top) and 4: how often a local path joins two random valid configurations.
/// Throws InputError for options out of range, or when a strategy finds no valid configuration.
std::vector<DistanceCurve> studyVisibility(const Lineup& lineup, const DistanceOptions& options,
                                           const StudyControl& control = {});

/// Figure 5: how much closing a random configuration changes its distance from a valid one. Throws likewise.
std::vector<DistanceCurve> studyProjection(const Lineup& lineup, const DistanceOptions& options,
                                           const StudyControl& control = {});

/// A row for each bin that is not empty, and one over all distances, whose `from` and `to` are NaN.
Table visibilityTable(const std::vector<DistanceCurve>& curves);
Table projectionTable(const std::vector<DistanceCurve>& curves);

}  // namespace loopwright
