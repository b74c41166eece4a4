#pragma once

#include <QWidget>

#include "ui/item.h"
#include "ui/job.h"

class QComboBox;
class QHBoxLayout;
class QMenu;

namespace loopwright::ui {

class Document;
class MainWindow;

/// Chooses among the scene's queries, and sets their ends. It adds the same commands to the Pose menu.
class QueryForm : public QWidget {
 public:
  explicit QueryForm(MainWindow& window);

 private:
  QMenu* makeQueryMenu();
  QHBoxLayout* makeEndRow(End which);
  void refresh();
  void addQuery();
  void renameQuery();
  void removeQuery();
  void swapEnds();
  void drawRandomPose();

  MainWindow& window_;
  Document& document_;
  QComboBox* queries_;
  std::uint64_t draws_ = 0;
  Job sampler_;
};

}  // namespace loopwright::ui
