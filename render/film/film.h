#pragma once

#include <memory>
#include <optional>

#include "render/cspace/view_choice.h"
#include "render/film/film_view.h"

namespace loopwright {

/// What is drawn beside the mechanism.
struct Overlays {
  bool path = true;
  bool ends = true;   ///< The start and the goal, as ghosts.
  bool tree = false;  ///< The finished search, all through the motion.
  bool ground = true;
  bool shadows = true;
};

struct FilmOptions {
  bool configurationSpace = false;  ///< In place of the workspace.
  ViewChoice viewChoice;            ///< Of the configuration space.
  std::optional<Camera> camera;     ///< Without one, all of the motion is in sight.
  bool turntable = false;           ///< The camera goes once round its target.
  Overlays overlays;
  Geometry geometry = Geometry::Visual;
  bool dark = false;
  bool transparent = false;
  std::shared_ptr<const Recording> recording;  ///< Needed for the tree and for `searchFirst`.
  bool searchFirst = false;                    ///< The search grows before the motion begins.
};

struct FilmFrame {
  DrawList list;
  Camera camera;
};

/// What is seen at each moment of an animation. It draws no pixels. For one thread.
class Film {
 public:
  /// `aspect` is the picture's width over its height.
  Film(Trajectory trajectory, FilmOptions options, double aspect);

  /// Of the search, if it is shown, and the motion.
  double duration() const { return searchSeconds_ + trajectory_.duration(); }
  /// From 0 for the first frame to 1 for the last.
  FilmFrame frameAt(double progress);
  /// The whole motion in one picture: so many poses at equal times, from the start's colour to the goal's.
  FilmFrame strobe(int poseCount);

 private:
  DrawList scenery(double searchShare, bool withTree);

  Trajectory trajectory_;
  FilmOptions options_;
  double searchSeconds_;
  Path outline_;
  FilmView view_;
  Camera camera_;
  std::shared_ptr<const Marks> path_;
  SearchFigure search_;
};

}  // namespace loopwright
