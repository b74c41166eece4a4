#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "render/camera.h"
#include "render/draw_list.h"

namespace loopwright {

/// The size and quality of a picture.
struct Canvas {
  int width = 0;  ///< In device pixels.
  int height = 0;
  double pixelRatio = 1;  ///< Device pixels in a logical one, by which lines are widened.
  bool draft = false;     ///< Without anti-aliasing and with plainer shadows, for a slow card while things move.
};

/// Draws lists with OpenGL 3.3. It uses no Qt; the context that is current when it is made must be current whenever it
/// is used or destroyed.
class Renderer {
 public:
  /// Throws std::runtime_error when the context cannot run the shaders.
  Renderer();
  ~Renderer();

  /// Into a framebuffer with RGBA8 colour, which is left bound.
  void draw(const DrawList& list, const Camera& camera, const Canvas& canvas, unsigned framebuffer);
  /// RGBA bytes, from the top row down, with straight alpha. Throws InputError for a size beyond the card's.
  std::vector<std::uint8_t> capture(const DrawList& list, const Camera& camera, const Canvas& canvas);

  /// How many bytes of lines and points the last picture sent to the card.
  size_t markBytesSent() const;

 private:
  class Passes;
  std::unique_ptr<Passes> passes_;
};

}  // namespace loopwright
