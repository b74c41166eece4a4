#pragma once

#include <functional>

#include "core/paths/trajectory.h"
#include "render/camera.h"
#include "render/mechanism_figure.h"
#include "render/trace_figures.h"

namespace loopwright {

/// A space in which a motion is filmed.
struct FilmView {
  DrawList scenery;  ///< What never changes.
  Tracer tracer;
  Camera camera;  ///< A good direction to look from; a film fits the rest.
  std::function<void(const Config&, DrawList&)> drawPose;
  std::function<void(const Config&, const Color&, DrawList&)> drawGhost;
};

/// The bodies as the viewport shows them. The world must outlive the view; `poses` are those that must be in sight.
FilmView workspaceView(const World& world, const Path& poses, Geometry geometry, const Palette& palette);

}  // namespace loopwright
