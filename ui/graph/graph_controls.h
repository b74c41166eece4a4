#pragma once

#include <functional>

class QWidget;

namespace loopwright::ui {

class GraphSession;
class MainWindow;

/// The resolution with the size that it gives, building, the search's choices, and the graph's files.
QWidget* makeGraphControls(MainWindow& window, GraphSession& session, std::function<void()> onShown);

}  // namespace loopwright::ui
