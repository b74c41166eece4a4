#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "core/exports/export_format.h"
#include "render/film/film.h"

namespace loopwright {

inline constexpr int kLongestPictureSide = 16384;

struct ExportRequest {
  std::filesystem::path file;  ///< Its extension chooses the format.
  std::optional<double> fps;   ///< Frames, keys or samples a second; `usualRate` without it.
  TimingOptions timing;
  double speed = 1;                ///< The share of the quickest motion's speed, up to 1.
  std::optional<double> duration;  ///< Of the whole, in seconds. It takes the place of `speed`.

  // For pictures.
  int width = 1280;
  int height = 720;
  FilmOptions film;
  std::optional<double> still;  ///< One PNG, of this second.
  std::optional<int> strobe;    ///< One PNG with so many poses.

  bool perRobot = false;  ///< For data.
};

inline double usualRate(ExportFormat format) { return isData(format) ? 100 : 30; }

struct ExportReport {
  std::string summary;  ///< What was written where.
  Warnings warnings;
};

/// Hears how many frames of how many are done, on the exporting thread.
using ExportProgress = std::function<void(int done, int total)>;

/// The one way to export: proves the path, times it, and writes it. It needs no display, and runs on any thread that
/// has no OpenGL context of its own. Throws InputError or Cancelled, and then no file has changed.
ExportReport exportMotion(const std::shared_ptr<const World>& world, const Path& path, const ExportRequest& request,
                          const ExportProgress& progress = {}, const std::stop_token& stop = {});

struct ExportPreview {
  std::vector<std::uint8_t> pixels;  ///< RGBA, from the top row down.
  double seconds = 0;                ///< How long the export lasts.
  Warnings warnings;
};

/// The picture of a request, or one from the middle of its motion. The file is not looked at. Throws likewise.
ExportPreview previewExport(const std::shared_ptr<const World>& world, const Path& path, const ExportRequest& request,
                            const std::stop_token& stop = {});

}  // namespace loopwright
