#pragma once

namespace loopwright {

/// OpenGL 3.3 without a display, through EGL. It is current, on the thread that made it, for as long as it lives.
class OffscreenContext {
 public:
  /// Throws std::runtime_error, with the remedy, when no driver offers one.
  OffscreenContext();
  ~OffscreenContext();
  OffscreenContext(const OffscreenContext&) = delete;
  OffscreenContext& operator=(const OffscreenContext&) = delete;

 private:
  bool open(void* display);

  void* display_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace loopwright
