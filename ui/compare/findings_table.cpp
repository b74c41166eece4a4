#include "ui/compare/findings_table.h"

#include <QHeaderView>

#include "core/study/summary.h"
#include "ui/plots/chart.h"
#include "ui/text.h"
#include "ui/theme.h"

namespace loopwright::ui {
namespace {

constexpr int kSortRole = Qt::UserRole;
constexpr int kTrialRole = Qt::UserRole + 1;

enum Column { kName, kSolved, kTime, kLength };

/// Sorts by the numbers behind its texts.
class Row : public QTreeWidgetItem {
 public:
  Row(const QString& name, int place, int trial = -1) {
    setText(kName, name);
    setData(kName, kSortRole, place);
    setData(kName, kTrialRole, trial);
  }

  bool operator<(const QTreeWidgetItem& other) const override {
    const int column = treeWidget()->sortColumn();
    return data(column, kSortRole).toDouble() < other.data(column, kSortRole).toDouble();
  }
};

/// What could not be measured sorts after all numbers.
void setCell(QTreeWidgetItem& row, int column, double value, const QString& text) {
  row.setText(column, std::isnan(value) ? "–" : text);
  row.setData(column, kSortRole, std::isnan(value) ? HUGE_VAL : value);
  row.setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
}

void setMeasures(QTreeWidgetItem& row, double seconds, double length) {
  setCell(row, kTime, seconds, secondsText(seconds));
  setCell(row, kLength, length, QString::number(length, 'f', 2));
}

size_t placeOf(const Findings& findings, const Entrant& entrant) {
  return std::ranges::find(findings.entrants, entrant) - findings.entrants.begin();
}

}  // namespace

FindingsTable::FindingsTable() {
  setUniformRowHeights(true);
  setIndentation(16);
  setIconSize({10, 10});
  setSortingEnabled(true);
  sortByColumn(kName, Qt::AscendingOrder);
  header()->setSectionResizeMode(QHeaderView::ResizeToContents);
  header()->setStretchLastSection(false);
  header()->setResizeContentsPrecision(50);
}

int FindingsTable::trialOf(const QTreeWidgetItem& row) { return row.data(kName, kTrialRole).toInt(); }

void FindingsTable::setFindings(const Findings& findings) {
  if (findings.entrants.size() != entrantRows_.size()) begin(findings);
  for (int i = 0; i < std::ssize(entrantRows_); ++i)
    entrantRows_[i]->setData(kName, Qt::DecorationRole, toQt(seriesLine({}, i).color));
  setSortingEnabled(false);
  addTrials(findings);
  addCurves(findings);
  setSortingEnabled(true);
}

void FindingsTable::begin(const Findings& findings) {
  clear();
  entrantRows_.clear();
  trialsShown_ = 0;
  const bool plans = findings.study == Study::Planning;
  const QStringList titles =
      plans ? QStringList{"Method", "Solved", "Time", "Length"}
            : QStringList{"Strategy", findings.study == Study::Projection ? "Closed" : "Joined", "Attempts"};
  setColumnCount(static_cast<int>(titles.size()));
  setHeaderLabels(titles);
  for (int column = 1; column < titles.size(); ++column)
    headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
  header()->setToolTip(plans ? "A method shows the median time and length" : "");
  setRootIsDecorated(plans);
  for (const Entrant& entrant : findings.entrants)
    addTopLevelItem(entrantRows_.emplace_back(new Row(entrantName(entrant), topLevelItemCount())));
}

void FindingsTable::addTrials(const Findings& findings) {
  for (; trialsShown_ < std::ssize(findings.trials); ++trialsShown_) {
    const Trial& trial = findings.trials[trialsShown_];
    auto* row = new Row(QString("Seed %1").arg(trial.seed), static_cast<int>(trial.seed), trialsShown_);
    setCell(*row, kSolved, trial.solved ? 1 : 0, trial.solved ? "yes" : "no");
    setMeasures(*row, trial.stats.planningSeconds, trial.solved ? trial.pathLength : std::nan(""));
    entrantRows_[placeOf(findings, trial.entrant)]->addChild(row);
  }
  for (const Summary& summary : summarise(findings.trials)) {
    QTreeWidgetItem& row = *entrantRows_[placeOf(findings, summary.entrant)];
    setCell(row, kSolved, static_cast<double>(summary.solved) / summary.runs,
            QString("%1/%2").arg(summary.solved).arg(summary.runs));
    setMeasures(row, quantile(summary.seconds, 0.5), quantile(summary.pathLengths, 0.5));
  }
}

void FindingsTable::addCurves(const Findings& findings) {
  for (const DistanceCurve& curve : findings.curves) {
    QTreeWidgetItem& row = *entrantRows_[placeOf(findings, curve.entrant)];
    const DistanceCurve::Bin total = curve.total();
    const auto attempts = static_cast<double>(total.attempts);
    const double share = static_cast<double>(total.successes) / attempts;
    setCell(row, 1, share, QString::number(100 * share, 'f', 2) + "%");
    setCell(row, 2, attempts, countText(static_cast<qint64>(total.attempts)));
  }
}

}  // namespace loopwright::ui
