#pragma once

#include <QPointF>
#include <QString>
#include <functional>
#include <vector>

#include "render/camera.h"
#include "render/draw_list.h"

class QPainter;

namespace loopwright::ui {

// What features plug into a viewport.

inline QPointF toQt(const Pixel& pixel) { return {pixel.x(), pixel.y()}; }

struct LegendEntry {
  enum class Shape { Patch, Line, Dot };

  QString text;
  Color color;
  Shape shape = Shape::Patch;
};
using Legend = std::vector<LegendEntry>;

/// Some of a viewport's content. Both parts are optional. Call the viewport's `update` when either would change.
struct Layer {
  /// Adds to the picture, and says what its colours mean. It sees, and may change, what earlier layers added.
  std::function<void(DrawList&, Legend&)> draw;
  /// Paints over the picture, in logical pixels.
  std::function<void(QPainter&)> paint;
};

struct Pointer {
  Pixel pixel = Pixel::Zero();
  Ray ray;
  Qt::KeyboardModifiers modifiers;
};

/// What the left button does. The viewport repaints after each call but `hover`.
class MouseTool {
 public:
  virtual ~MouseTool() = default;

  /// True takes the drag that follows; otherwise dragging orbits, and letting go in place is a `click`.
  virtual bool press(const Pointer&) { return false; }
  virtual void drag(const Pointer&) {}
  virtual void release() {}
  virtual void click(const Pointer&) {}
  /// Returns whether the picture should change.
  virtual bool hover(const Pointer&) { return false; }
  /// Escape was pressed, or another tool was chosen.
  virtual void cancel() {}

  virtual void paint(QPainter&) {}
  /// One line on what to do next, shown at the foot of the viewport.
  virtual QString hint() const { return {}; }
};

}  // namespace loopwright::ui
