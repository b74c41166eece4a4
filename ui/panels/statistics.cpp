#include "ui/panels/statistics.h"

#include <QGridLayout>

#include "core/model/joint_space.h"
#include "ui/document.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

QString everyFigure(const Result& result) {
  const Statistics& stats = result.stats;
  QStringList lines{QString("%1 with %2, seed %3").arg(toQt(result.strategy), toQt(result.planner)).arg(result.seed),
                    "Set-up: " + secondsText(stats.setupSeconds),
                    "Planning, with the proof: " + secondsText(stats.planningSeconds),
                    "Smoothing: " + secondsText(stats.smoothingSeconds),
                    "Samples: " + countText(stats.samples) + ", of which " + countText(stats.failedSamples) + " failed",
                    "Local paths: " + countText(stats.localPaths),
                    "Contact checks: " + countText(stats.collisionChecks),
                    "Waypoints: " + countText(std::ssize(result.path)),
                    "Length in joint space: " + numberText(pathLength(result.path), 2)};
  for (const auto& [key, value] : stats.extra) lines << sentence(key).replace('_', ' ') + ": " + numberText(value, 4);
  return plainTip(lines.join('\n'));
}

}  // namespace

StatisticsView::StatisticsView(Document& document, Planning& planning)
    : document_(document), planning_(planning), headline_(plainLabel()) {
  setFixedWidth(284);
  headline_->setObjectName("outcome");
  headline_->setStyleSheet("font-weight: 600");
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(14, 9, 14, 9);
  grid->setSpacing(0);
  grid->addWidget(headline_, 0, 0, 1, 4);
  grid->setRowStretch(0, 1);
  const std::array names{"Samples", "Nodes", "Checks", "Length"};
  for (int i = 0; i < std::ssize(names); ++i) {
    grid->addWidget(values_[i] = plainLabel(), 1, i);
    grid->addWidget(note(names[i]), 2, i);
    grid->setColumnStretch(i, 1);
  }
  connect(&planning, &Planning::progressed, this, &StatisticsView::refresh);
  connect(&planning, &Planning::runningChanged, this, &StatisticsView::refresh);
  connect(&document, &Document::runChanged, this, &StatisticsView::refresh);
  connect(&document, &Document::worldChanged, this, &StatisticsView::refresh);
  refresh();
}

void StatisticsView::show(const QString& headline, const char* role, const std::array<QString, 4>& values) {
  headline_->setText(headline);
  setRole(headline_, role);
  for (size_t i = 0; i < values.size(); ++i) values_[i]->setText(values[i].isEmpty() ? "–" : values[i]);
}

void StatisticsView::refresh() {
  if (planning_.running() && !planning_.quiet()) {
    const Progress& progress = planning_.progress();
    return show("Searching… " + numberText(progress.seconds, 1) + " s", "",
                {countText(progress.samples), countText(progress.nodes)});
  }
  setToolTip(document_.run() ? everyFigure(document_.run()->result) : QString());
  if (!document_.run()) return show("Not planned yet", "note", {});
  const Result& result = document_.run()->result;
  const Statistics& stats = result.stats;
  const std::array values{countText(stats.samples), countText(stats.nodes), countText(stats.collisionChecks),
                          result.solved ? numberText(pathLength(result.path), 2) : QString()};
  const QString tail = secondsText(stats.planningSeconds) + " · " + toQt(result.strategy + " + " + result.planner);
  if (document_.runOutdated()) return show("Outdated: the scene has changed", "warning", values);
  if (result.strategy.empty()) return show("Opened from a file", "", {"", "", "", values.back()});
  if (result.solved) return show("Solved in " + tail, "", values);
  show((result.reason == "cancelled" ? "Cancelled after " : "No path in ") + tail, "warning", values);
}

}  // namespace loopwright::ui
