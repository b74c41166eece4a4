#pragma once

#include <QString>
#include <functional>
#include <string>

class QToolButton;

namespace loopwright::ui {

class Chart;
class MainWindow;

/// A button whose menu saves the numbers as CSV, or the chart as PNG or SVG. `name` is offered for the file.
QToolButton* saveButton(MainWindow& window, const Chart& chart, const QString& name, std::function<std::string()> csv);

}  // namespace loopwright::ui
