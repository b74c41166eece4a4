#pragma once

#include "render/cspace/view_choice.h"

namespace loopwright::ui {

class MainWindow;

/// What the user has chosen in the window's view of the configuration space.
ViewChoice presentViewChoice(const MainWindow& window);

}  // namespace loopwright::ui
