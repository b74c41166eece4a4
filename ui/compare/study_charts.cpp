#include "ui/compare/study_charts.h"

#include "core/study/report.h"
#include "core/study/summary.h"
#include "ui/theme.h"

namespace loopwright::ui {
namespace {

constexpr double kLeastMilliseconds = 1e-3;  // A logarithmic axis has no 0.
constexpr std::uint64_t kLeastInBin = 5;     // Fewer attempts say only noise.

double milliseconds(double seconds) { return std::max(1000 * seconds, kLeastMilliseconds); }

double percent(std::uint64_t part, std::uint64_t whole) {
  return 100 * static_cast<double>(part) / static_cast<double>(whole);
}

/// The times of an entrant's runs, ascending.
std::vector<double> secondsOf(const Findings& findings, const Entrant& entrant, bool solvedOnly) {
  std::vector<double> seconds;
  for (const Trial& trial : findings.trials)
    if (trial.entrant == entrant && (trial.solved || !solvedOnly)) seconds.push_back(trial.stats.planningSeconds);
  std::ranges::sort(seconds);
  return seconds;
}

ChartData chainsChart(const Findings& findings) {
  ChartLine bar = seriesLine({}, 0);
  bar.width = 14;
  ChartData data{.xTitle = "Pairs that a local path joins (%)"};
  for (const DistanceCurve& curve : findings.curves) {
    const DistanceCurve::Bin total = curve.total();
    const auto y = static_cast<double>(-data.rows.size());
    bar.color = seriesLine({}, static_cast<int>(data.rows.size())).color;
    bar.points = {{0, y}, {total.attempts > 0 ? percent(total.successes, total.attempts) : 0, y}};
    data.lines.push_back(bar);
    const QString chains = QString::fromStdString(curve.entrant.settings.at("chains"));
    data.rows << chains + (chains == "1" ? " passive chain" : " passive chains");
  }
  return data;
}

}  // namespace

ChartData boxChart(const Findings& findings) {
  ChartData data{.xTitle = "Planning time (ms)", .logarithmic = true};
  const double thickness = std::clamp(90.0 / static_cast<double>(findings.entrants.size() + 1), 4.0, 16.0);
  for (const Entrant& entrant : findings.entrants) {
    const int index = static_cast<int>(data.rows.size());
    data.rows << entrantName(entrant);
    const std::vector<double> seconds = secondsOf(findings, entrant, false);
    if (seconds.empty()) continue;
    const auto at = [&](double share, double rise = 0) {
      return QPointF(milliseconds(quantile(seconds, share)), rise - index);
    };
    const Color color = seriesLine({}, index).color;
    data.lines.push_back({{}, color, {at(0, -0.12), at(0, 0.12), at(0), at(1), at(1, 0.12), at(1, -0.12)}, 1.2});
    data.lines.push_back({{}, color, {at(0.25), at(0.75)}, thickness});
    data.lines.push_back({{}, themePalette().series.back(), {at(0.5, -0.28), at(0.5, 0.28)}, 2});
  }
  return data;
}

ChartData solvedChart(const Findings& findings) {
  ChartData data{.xTitle = "Planning time (ms)", .yTitle = "Solved (%)", .logarithmic = true};
  double first = HUGE_VAL, last = 0;
  for (const Trial& trial : findings.trials) {
    first = std::min(first, milliseconds(trial.stats.planningSeconds));
    last = std::max(last, milliseconds(trial.stats.planningSeconds));
  }
  for (const Entrant& entrant : findings.entrants) {
    ChartLine& line = data.lines.emplace_back(seriesLine(entrantName(entrant), static_cast<int>(data.lines.size())));
    const size_t runs = secondsOf(findings, entrant, false).size();
    if (runs == 0) continue;
    size_t solved = 0;
    line.points << QPointF(first, 0);
    for (const double seconds : secondsOf(findings, entrant, true)) {
      line.points << QPointF(milliseconds(seconds), percent(solved, runs));
      line.points << QPointF(milliseconds(seconds), percent(++solved, runs));
    }
    line.points << QPointF(last, percent(solved, runs));
  }
  return data;
}

ChartData curveChart(const Findings& findings) {
  if (findings.study == Study::PassiveChains) return chainsChart(findings);
  const bool projects = findings.study == Study::Projection;
  ChartData data{.xTitle = "Distance over all joints", .yTitle = projects ? "Change by closing" : "Joined (%)"};
  for (const DistanceCurve& curve : findings.curves) {
    ChartLine& line =
        data.lines.emplace_back(seriesLine(entrantName(curve.entrant), static_cast<int>(data.lines.size())));
    for (size_t i = 0; i < curve.bins.size(); ++i) {
      const auto& [attempts, successes, change] = curve.bins[i];
      if ((projects ? successes : attempts) < kLeastInBin) continue;
      line.points << QPointF((static_cast<double>(i) + 0.5) * curve.binWidth,
                             projects ? change / static_cast<double>(successes) : percent(successes, attempts));
    }
  }
  return data;
}

std::string findingsCsv(const Findings& findings) {
  if (findings.study == Study::Planning) return trialReport(mergeTrials(findings.trials), ReportFormat::Csv);
  return tableCsv(findings.study == Study::Projection ? projectionTable(findings.curves)
                                                      : visibilityTable(findings.curves));
}

}  // namespace loopwright::ui
