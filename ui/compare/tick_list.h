#pragma once

#include <QPushButton>
#include <string>
#include <vector>

class QCheckBox;

namespace loopwright::ui {

/// A button that names what is ticked in the list that it opens. The list stays open while the user ticks.
class TickList : public QPushButton {
 public:
  /// `plural` is what the entries are, such as "strategies".
  explicit TickList(const QString& plural);

  void add(const std::string& name, const std::string& title, const std::string& description, bool ticked);
  std::vector<std::string> ticked() const;

 private:
  void showTicked();

  QString plural_;
  QWidget* list_ = new QWidget;
  std::vector<QCheckBox*> boxes_;
};

}  // namespace loopwright::ui
