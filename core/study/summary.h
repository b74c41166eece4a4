#pragma once

#include <vector>

#include "core/study/trial.h"

namespace loopwright {

/// All the runs of one entrant. What could not be measured is NaN.
struct Summary {
  Entrant entrant;
  int runs = 0;
  int solved = 0;
  /// Of `planningSeconds`, ascending. A run that is not solved counts with the time it took.
  std::vector<double> seconds;
  /// Of the solved runs, ascending.
  std::vector<double> pathLengths;

  // The measures of Sintov, Borum and Bretl's Table II. Counts are means over the runs; shares are of the totals.
  double samples = 0;
  double failedSampleShare = 0;
  double samplingTimeShare = 0;
  double secondsPerLocalPath = 0;
  double localPathsPerSecond = 0;
  double localPathTimeShare = 0;
  double proofTimeShare = 0;
  double nodes = 0;
  double pathNodes = 0;  ///< Over the solved runs.
  double collisionChecks = 0;
};

/// One for each entrant, in the order of every report. Throws as `mergeTrials` does.
std::vector<Summary> summarise(const std::vector<Trial>& runs);

/// The value at `share` (0 to 1) of the way through ascending values, interpolated; NaN without any.
double quantile(const std::vector<double>& ascending, double share);

/// Success, times and path length.
Table outcomeTable(const std::vector<Summary>& summaries);
/// Where the effort went: the measures of Table II.
Table effortTable(const std::vector<Summary>& summaries);

}  // namespace loopwright
