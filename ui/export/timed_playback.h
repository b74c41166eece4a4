#pragma once

#include <filesystem>

namespace loopwright::ui {

class MainWindow;

/// Plays and checks a result or a CSV trajectory in the open scene. Returns false for any other kind of file.
bool openMotionFile(MainWindow& window, const std::filesystem::path& file);

}  // namespace loopwright::ui
