#include "ui/editing/add_parts.h"
namespace loopwright::ui {
bool addPartFile(MainWindow&, const std::filesystem::path&) { return false; }
}  // namespace loopwright::ui
