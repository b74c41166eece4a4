#pragma once

#include <filesystem>

namespace loopwright::ui {

class MainWindow;

/// Adds a mesh, a point cloud or a MoveIt scene's obstacles, asking for what the file does not say.
/// Returns false for any other kind of file.
bool addPartFile(MainWindow& window, const std::filesystem::path& file);

}  // namespace loopwright::ui
