#pragma once

#include "ui/compare/study_run.h"
#include "ui/plots/chart.h"

namespace loopwright::ui {

// An entrant has the colour of `seriesLine` at its place among `Findings::entrants`.

/// For each entrant: the least and greatest time, the quartiles and the median.
ChartData boxChart(const Findings& findings);
/// The share of each entrant's runs that were solved within each time.
ChartData solvedChart(const Findings& findings);
/// For the studies that have curves.
ChartData curveChart(const Findings& findings);

/// The same CSV as `loopwright bench` writes.
std::string findingsCsv(const Findings& findings);

}  // namespace loopwright::ui
