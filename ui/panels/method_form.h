#pragma once

#include <QWidget>

#include "ui/job.h"

class QComboBox;
class QLabel;

namespace loopwright::ui {

class MainWindow;
class ParameterForm;

/// The choice of strategy and planner with their settings, made from their tables. It keeps `Planning::request`.
class MethodForm : public QWidget {
 public:
  explicit MethodForm(MainWindow& window);

 private:
  struct Verdict;

  QWidget* makeSettings();
  void changeMethod();
  void judge();
  void show(const Verdict& verdict);
  void applyParameters();

  MainWindow& window_;
  QComboBox* strategy_;
  QComboBox* planner_;
  QLabel* strategyNote_;
  QLabel* plannerNote_;
  ParameterForm* parameters_;
  Job judge_;
};

}  // namespace loopwright::ui
