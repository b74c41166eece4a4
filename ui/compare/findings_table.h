#pragma once

#include <QTreeWidget>
#include <vector>

#include "ui/compare/study_run.h"

namespace loopwright::ui {

/// A sortable table with a row for each entrant, which unfolds into its runs.
class FindingsTable : public QTreeWidget {
 public:
  FindingsTable();

  /// Findings that have only grown since the last call keep their rows, with what is unfolded and selected.
  void setFindings(const Findings& findings);
  /// The index among `Findings::trials` of a row's run; -1 for an entrant's row.
  static int trialOf(const QTreeWidgetItem& row);

 private:
  void begin(const Findings& findings);
  void addTrials(const Findings& findings);
  void addCurves(const Findings& findings);

  std::vector<QTreeWidgetItem*> entrantRows_;
  int trialsShown_ = 0;
};

}  // namespace loopwright::ui
