#include "render/film/film.h"

#include "render/cspace/configuration_view.h"
#include "render/film/framing.h"

namespace loopwright {
namespace {

constexpr double kSearchSeconds = 2.5;
constexpr int kOutlinePoses = 30;
constexpr float kStrobeBoldness = 2.2F;  // Times the opacity of a ghost.
constexpr double kSamePose = 1e-3;

Path evenlyTimed(const Trajectory& trajectory, int count) {
  Path poses;
  for (int i = 0; i < count; ++i) poses.push_back(trajectory.at(trajectory.duration() * i / (count - 1)));
  return poses;
}

Path tracedPoses(const Trajectory& trajectory) {
  Path poses;
  for (const double seconds : trajectory.provenTimes()) poses.push_back(trajectory.at(seconds));
  return poses;
}

FilmView viewFor(const World& world, const Path& outline, const FilmOptions& options) {
  const Palette& palette = options.dark ? darkPalette() : lightPalette();
  FilmView view = options.configurationSpace ? configurationView(world, outline, palette, options.viewChoice)
                                             : workspaceView(world, outline, options.geometry, palette);
  view.scenery.ground &= options.overlays.ground;
  view.scenery.shadows &= options.overlays.shadows;
  view.scenery.transparentBackground = options.transparent;
  return view;
}

}  // namespace

Film::Film(Trajectory trajectory, FilmOptions options, double aspect)
    : trajectory_(std::move(trajectory)),
      options_(std::move(options)),
      searchSeconds_(options_.searchFirst ? kSearchSeconds : 0),
      outline_(evenlyTimed(trajectory_, kOutlinePoses)),
      view_(viewFor(trajectory_.world(), outline_, options_)),
      camera_(options_.camera ? *options_.camera : framedCamera(view_, outline_, aspect, options_.turntable)),
      path_(pathMarks(tracedPoses(trajectory_), view_.tracer, view_.scenery.palette.path)),
      search_(view_.tracer, view_.scenery.palette) {
  if ((options_.searchFirst || options_.overlays.tree) && !options_.recording)
    throw InputError("the search cannot be shown: it was not recorded");
}

DrawList Film::scenery(double searchShare, bool withTree) {
  DrawList list = view_.scenery;
  if (withTree) {
    const Recording& recording = *options_.recording;
    search_.show(recording, static_cast<int>(std::lround(searchShare * static_cast<double>(recording.events.size()))));
    search_.draw(list);
  }
  if (options_.overlays.path && searchShare >= 1) drawPath(path_, list);
  return list;
}

FilmFrame Film::frameAt(double progress) {
  const double seconds = progress * duration();
  const bool searching = seconds < searchSeconds_;
  FilmFrame frame{scenery(searching ? seconds / searchSeconds_ : 1, searching || options_.overlays.tree), camera_};
  const Config q = trajectory_.at(seconds - searchSeconds_);
  view_.drawPose(q, frame.list);
  const auto drawEnd = [&](const Config& end, const Color& color) {
    if (options_.overlays.ends && !(end - q).isZero(kSamePose)) view_.drawGhost(end, color, frame.list);
  };
  drawEnd(outline_.front(), frame.list.palette.start);
  drawEnd(outline_.back(), frame.list.palette.goal);
  if (options_.turntable) frame.camera.yaw += kTurn * progress;
  return frame;
}

FilmFrame Film::strobe(int poseCount) {
  FilmFrame frame{scenery(1, options_.searchFirst || options_.overlays.tree), camera_};
  const Palette& palette = frame.list.palette;
  const Path poses = evenlyTimed(trajectory_, poseCount);
  for (int i = 0; i + 1 < poseCount; ++i) {
    const Color color = blend(palette.start, palette.goal, static_cast<float>(i) / static_cast<float>(poseCount - 1));
    view_.drawGhost(poses[i], withAlpha(color, kStrobeBoldness), frame.list);
  }
  view_.drawPose(poses.back(), frame.list);
  return frame;
}

}  // namespace loopwright
