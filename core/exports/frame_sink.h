#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "core/base/error.h"

namespace loopwright {

struct Footage {
  int width = 0;
  int height = 0;
  double fps = 30;
  int frameCount = 1;
  bool transparent = false;
};

/// Takes pictures one at a time and holds none of them, so its memory does not grow with their number. Nothing
/// appears, and no earlier file changes, before `finish`. Every function may throw InputError or Cancelled.
class FrameSink {
 public:
  virtual ~FrameSink() = default;

  /// RGBA bytes from the top row down. Waits until they are taken.
  virtual void add(std::span<const std::uint8_t> pixels) = 0;
  /// Returns the file or, of a numbered series, the first and the last.
  virtual std::vector<std::filesystem::path> finish() = 0;
};

/// MP4, WebM or GIF by the extension, through ffmpeg. Changes what the format cannot hold in `footage`, and says so.
std::unique_ptr<FrameSink> videoSink(const std::filesystem::path& file, Footage& footage, Warnings& warnings,
                                     const std::stop_token& stop);

/// A single frame goes to the file itself. Several go from "move.png" to "move_0000.png", "move_0001.png" and so on.
std::unique_ptr<FrameSink> pngSink(const std::filesystem::path& file, const Footage& footage, Warnings& warnings);

}  // namespace loopwright
