#include "render/film/export_motion.h"

#include <fmt/format.h>

#include "core/base/cancelled.h"
#include "core/exports/frame_sink.h"
#include "core/exports/trajectory_files.h"
#include "core/formats/atomic_file.h"
#include "core/paths/check.h"
#include "core/paths/sampling.h"
#include "render/film/surfaces.h"
#include "render/offscreen_context.h"
#include "render/renderer.h"

namespace loopwright {
namespace {

constexpr double kMostFrames = 1e6;
constexpr double kLogicalHeight = 720;  // Lines in a taller picture are widened in proportion.

void requireWithin(std::string_view what, double value, double least, double most) {
  if (!(value >= least && value <= most))
    throw InputError(fmt::format("{} must be from {} to {}, not {}", what, least, most, value));
}

void checkRequest(const ExportRequest& request, ExportFormat format) {
  requireWithin("the rate", request.fps.value_or(1), 0.01, isPicture(format) ? 1000 : 10'000);
  requireWithin("the speed", request.speed, 0.001, 1);
  requireWithin("the duration", request.duration.value_or(1), 0.001, 1e6);
  requireWithin("the width", request.width, 1, kLongestPictureSide);
  requireWithin("the height", request.height, 1, kLongestPictureSide);
  requireWithin("the number of poses in a strobe picture", request.strobe.value_or(2), 2, 200);
  if (request.still && request.strobe) throw InputError("a picture is a still or a strobe picture, not both");
  if ((request.still || request.strobe) && format != ExportFormat::Png)
    throw InputError({request.file}, "a still or a strobe picture must be a .png");
  if (request.film.transparent && !keepsTransparency(format))
    throw InputError({request.file}, "only .png and .webm can have a transparent background");
  if (request.perRobot && !isData(format))
    throw InputError({request.file}, "only .csv and .yaml can be written for each robot");
}

std::string listed(const std::vector<std::filesystem::path>& files, std::string_view between) {
  std::string text;
  for (const std::filesystem::path& file : files)
    text += fmt::format("{}{}", text.empty() ? "" : between, file.string());
  return text;
}

Trajectory quickestMotion(const std::shared_ptr<const World>& world, const Path& path, const ExportRequest& request,
                          const std::stop_token& stop) {
  if (const std::optional<PathFault> fault = motionFault(*world, path))
    throw InputError("the path does not fit the scene: " + fault->message);
  return {world, path, request.timing, stop};
}

double stretched(double seconds, const ExportRequest& request) {
  return request.duration.value_or(seconds / request.speed);
}

/// `progress` counts only where the request is not for a single picture.
FilmFrame frameOf(Film& film, double progress, const ExportRequest& request) {
  if (request.strobe) return film.strobe(*request.strobe);
  return film.frameAt(request.still ? std::min(*request.still / stretched(film.duration(), request), 1.0) : progress);
}

class Exporter {
 public:
  Exporter(const ExportRequest& request, const Trajectory& quickest, std::stop_token stop)
      : request_(request),
        format_(exportFormatOf(request.file)),
        rate_(request.fps.value_or(usualRate(format_))),
        quickest_(quickest),
        stop_(std::move(stop)),
        warnings_(quickest.warnings()) {}

  ExportReport writeSamples() {
    const double duration = stretched(quickest_.duration(), request_);
    if (isData(format_) && duration < quickest_.duration())
      throw InputError(fmt::format("the joints' limits allow no duration under {:.3f} s, so {} s is too short for data",
                                   std::ceil(quickest_.duration() * 1000) / 1000, duration));
    const World& world = quickest_.world();
    const std::vector<JointState> samples = sampleTrajectory(quickest_.lasting(duration), rate_, stop_);
    std::vector files{request_.file};
    if (format_ == ExportFormat::Glb)
      writeFile(request_.file, glbBytes(world.mechanism, surfacesOf(world, request_.film.geometry), samples));
    else
      files = writeTrajectoryFiles(request_.file, world.mechanism, samples, request_.perRobot);
    return {fmt::format("{}: {} samples, {:.3f} s", listed(files, ", "), samples.size(), duration), warnings_};
  }

  ExportReport writePictures(const ExportProgress& progress) {
    Film film(quickest_, request_.film, 1.0 * request_.width / request_.height);
    const double duration = stretched(film.duration(), request_);
    Footage footage{request_.width, request_.height, rate_, frameCount(duration), request_.film.transparent};
    const std::unique_ptr<FrameSink> sink = format_ == ExportFormat::Png
                                                ? pngSink(request_.file, footage, warnings_)
                                                : videoSink(request_.file, footage, warnings_, stop_);
    const OffscreenContext context;
    Renderer renderer;
    const Canvas canvas{footage.width, footage.height, std::max(1.0, footage.height / kLogicalHeight)};
    for (int i = 0; i < footage.frameCount; ++i) {
      throwIfStopped(stop_);
      const FilmFrame frame = frameOf(film, i / std::max(footage.frameCount - 1.0, 1.0), request_);
      sink->add(renderer.capture(frame.list, frame.camera, canvas));
      if (progress) progress(i + 1, footage.frameCount);
    }
    throwIfStopped(stop_);
    std::string summary = fmt::format("{}: {}x{}", listed(sink->finish(), " to "), footage.width, footage.height);
    if (footage.frameCount > 1)
      summary += fmt::format(", {} frames, {:.2f} s", footage.frameCount, footage.frameCount / footage.fps);
    return {summary, warnings_};
  }

 private:
  /// At least the first and the last.
  int frameCount(double duration) {
    if (request_.still && *request_.still < 0) throw InputError("the second of a still must not be negative");
    if (request_.still && *request_.still > duration)
      warnings_.push_back(fmt::format("the motion ends after {:.3f} s, so the still shows its end", duration));
    if (request_.still || request_.strobe) return 1;
    if (duration * rate_ > kMostFrames)
      throw InputError(
          fmt::format("{:.4g} s at {} a second pass the limit of {} frames", duration, rate_, kMostFrames));
    return std::max(2, static_cast<int>(std::lround(duration * rate_)));
  }

  const ExportRequest& request_;
  ExportFormat format_;
  double rate_;
  Trajectory quickest_;
  std::stop_token stop_;
  Warnings warnings_;
};

}  // namespace

ExportReport exportMotion(const std::shared_ptr<const World>& world, const Path& path, const ExportRequest& request,
                          const ExportProgress& progress, const std::stop_token& stop) {
  const ExportFormat format = exportFormatOf(request.file);
  checkRequest(request, format);
  Exporter exporter(request, quickestMotion(world, path, request, stop), stop);
  return isPicture(format) ? exporter.writePictures(progress) : exporter.writeSamples();
}

ExportPreview previewExport(const std::shared_ptr<const World>& world, const Path& path, const ExportRequest& request,
                            const std::stop_token& stop) {
  const Trajectory quickest = quickestMotion(world, path, request, stop);
  Film film(quickest, request.film, 1.0 * request.width / request.height);
  throwIfStopped(stop);
  const FilmFrame frame = frameOf(film, 0.5, request);
  const OffscreenContext context;
  return {Renderer().capture(frame.list, frame.camera, {request.width, request.height}),
          stretched(film.duration(), request), quickest.warnings()};
}

}  // namespace loopwright
