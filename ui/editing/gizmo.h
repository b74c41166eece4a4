#pragma once

#include <optional>

#include "ui/viewport_parts.h"

namespace loopwright::ui {

class Units;
class Viewport;

/// Handles along and round the world's axes, for moving and turning something with the mouse.
class Gizmo {
 public:
  struct Handle {
    enum class Kind { Arrow, Ring, Centre };
    Kind kind = Kind::Centre;
    int axis = 2;

    bool operator==(const Handle&) const = default;
  };
  /// The length of an arrow, in pixels.
  static constexpr double kSize = 88;

  Gizmo(const Viewport& viewport, const Units& units) : viewport_(viewport), units_(units) {}

  void paint(QPainter& painter, const Vector3& centre) const;
  /// Returns whether another handle is now under the pointer.
  bool hover(const Pointer& pointer, const Vector3& centre);
  /// Begins a drag if the pointer is on a handle.
  bool grab(const Pointer& pointer, const Pose& pose);
  bool grabbed() const { return grabbed_; }
  /// Where the drag puts the pose that was grabbed. Snapping is to tenths of the grid and to 15 degrees.
  Pose drag(const Pointer& pointer, bool snap);
  void release() { grabbed_ = false; }

 private:
  using Outline = std::vector<std::optional<Pixel>>;  // A gap where it is hidden.

  Outline outline(const Handle& handle, const Vector3& centre) const;
  std::optional<Handle> handleAt(const Pixel& pixel, const Vector3& centre) const;
  std::optional<Vector3> shift(const Pointer& pointer) const;
  double turn(const Pointer& pointer) const;

  const Viewport& viewport_;
  const Units& units_;
  std::optional<Handle> active_;
  bool grabbed_ = false;
  Pointer first_;
  Pose original_ = Pose::Identity();
  Pose latest_ = Pose::Identity();
  double lengthStep_ = 0;
  QString readout_;
};

}  // namespace loopwright::ui
