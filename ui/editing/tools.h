#pragma once

#include <memory>

#include "render/picking.h"
#include "ui/viewport_parts.h"

namespace loopwright::ui {

class Document;
class MainWindow;

/// A click selects what is under the pointer. The other tools build on it.
class SelectTool : public MouseTool {
 public:
  explicit SelectTool(MainWindow& window);

  void click(const Pointer& pointer) override;
  QString hint() const override;

 protected:
  /// The frame under the pointer, with the point that was hit.
  std::optional<Hit> pickFrame(const Pointer& pointer) const;
  /// Whether Snap is on, reversed while Ctrl is down.
  bool snapping(const Pointer& pointer) const;

  MainWindow& window_;
  Document& document_;
};

std::unique_ptr<MouseTool> makeMoveTool(MainWindow& window);
std::unique_ptr<MouseTool> makePoseTool(MainWindow& window);
std::unique_ptr<MouseTool> makeGraspTool(MainWindow& window);

}  // namespace loopwright::ui
