#include <fmt/format.h>

#include "core/exports/export_format.h"
#include "core/exports/ffmpeg.h"
#include "core/exports/frame_sink.h"
#include "core/exports/staged_files.h"
#include "core/formats/atomic_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;
using Arguments = std::vector<std::string>;

constexpr double kFastestGif = 50;  // Its delays are hundredths of a second, and browsers slow down a delay of one.

/// Reads frames from the standard input, and writes them with the options, which spaces separate.
Arguments encoding(const Footage& footage, std::string_view options, const fs::path& file) {
  const std::string all = fmt::format("-f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} -i pipe:0 {}",
                                      footage.width, footage.height, numberText(footage.fps), options);
  Arguments arguments;
  for (const std::string_view word : words(all)) arguments.emplace_back(word);
  arguments.push_back(Ffmpeg::address(file));
  return arguments;
}

std::string codecOptions(ExportFormat format, bool transparent) {
  // Players guess the colours of a video that does not state them, and guess differently.
  const std::string colours =
      "-vf scale=out_color_matrix=bt709:flags=accurate_rnd+full_chroma_int -colorspace bt709 -color_primaries bt709 "
      "-color_trc iec61966-2-1 ";
  if (format == ExportFormat::Mp4)
    return colours + "-c:v libx264 -preset fast -crf 18 -pix_fmt yuv420p -movflags +faststart -f mp4";
  return colours + "-c:v libvpx-vp9 -crf 28 -b:v 0 -cpu-used 4 -row-mt 1 -f webm -pix_fmt " +
         (transparent ? "yuva420p" : "yuv420p");
}

class VideoFile : public FrameSink {
 public:
  VideoFile(const fs::path& file, const Footage& footage, const std::stop_token& stop)
      : file_(file),
        pending_(file),
        encoder_(encoding(footage, codecOptions(exportFormatOf(file), footage.transparent), pending_.path()), file,
                 stop) {}

  void add(std::span<const std::uint8_t> pixels) override { encoder_.send(pixels); }

  std::vector<fs::path> finish() override {
    encoder_.finish();
    pending_.commit();
    return {file_};
  }

 private:
  fs::path file_;
  PendingFile pending_;
  Ffmpeg encoder_;
};

/// The palette must be known before the first frame is written. In one run ffmpeg would hold every frame in memory
/// until then, so they wait on the disk instead, without loss.
class GifFile : public FrameSink {
 public:
  GifFile(const fs::path& file, const Footage& footage, const std::stop_token& stop)
      : file_(file),
        stop_(stop),
        pending_(file),
        scratch_(file),
        spooler_(encoding(footage, "-c:v ffv1 -pix_fmt bgr0 -f nut", scratch_.path("frames.nut")), file, stop) {}

  void add(std::span<const std::uint8_t> pixels) override { spooler_.send(pixels); }

  std::vector<fs::path> finish() override {
    spooler_.finish();
    const std::string frames = Ffmpeg::address(scratch_.path("frames.nut"));
    const std::string palette = Ffmpeg::address(scratch_.path("palette.nut"));
    Ffmpeg({"-i", frames, "-vf", "palettegen", "-c:v", "rawvideo", "-f", "nut", palette}, file_, stop_).finish();
    // An ordered dither stays put from frame to frame, so that only what moves is stored again.
    Ffmpeg({"-i", frames, "-i", palette, "-lavfi", "paletteuse=dither=bayer:bayer_scale=5", "-f", "gif",
            Ffmpeg::address(pending_.path())},
           file_, stop_)
        .finish();
    pending_.commit();
    return {file_};
  }

 private:
  fs::path file_;
  std::stop_token stop_;
  PendingFile pending_;
  StagedFiles scratch_;
  Ffmpeg spooler_;
};

}  // namespace

std::unique_ptr<FrameSink> videoSink(const fs::path& file, Footage& footage, Warnings& warnings,
                                     const std::stop_token& stop) {
  const ExportFormat format = exportFormatOf(file);
  if (format == ExportFormat::Mp4 && (footage.width % 2 != 0 || footage.height % 2 != 0)) {
    footage.width += footage.width % 2;
    footage.height += footage.height % 2;
    warnings.push_back(fmt::format("H.264 needs even sides, so the size is {}x{}", footage.width, footage.height));
  }
  if (format != ExportFormat::Gif) return std::make_unique<VideoFile>(file, footage, stop);
  if (footage.fps > kFastestGif) {
    footage.frameCount = std::max(2, static_cast<int>(std::lround(footage.frameCount * kFastestGif / footage.fps)));
    footage.fps = kFastestGif;
    warnings.push_back(fmt::format("a GIF plays at most {} frames a second, so that is its rate", kFastestGif));
  }
  return std::make_unique<GifFile>(file, footage, stop);
}

}  // namespace loopwright
