#pragma once

#include <QWidget>
#include <array>

class QLabel;

namespace loopwright::ui {

class Document;
class Planning;

/// The figures of the running search or the last one.
class StatisticsView : public QWidget {
 public:
  StatisticsView(Document& document, Planning& planning);

 private:
  void refresh();
  void show(const QString& headline, const char* role, const std::array<QString, 4>& values);

  Document& document_;
  Planning& planning_;
  QLabel* headline_;
  std::array<QLabel*, 4> values_{};
};

}  // namespace loopwright::ui
