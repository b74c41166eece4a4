#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "render/camera.h"
#include "render/cspace/manifold_colors.h"
#include "render/trace_figures.h"

namespace loopwright {

/// A manifold in the box of a projection: curves, a surface or a cloud, with its singular sets.
/// Slow to make and quick to draw. It keeps no reference to the manifold, but the mechanism must outlive it.
class ManifoldFigure {
 public:
  /// The grid follows the ticks of the axes, in degrees or in radians.
  ManifoldFigure(const Manifold& manifold, Projection projection, Coloring coloring, const Palette& palette,
                 bool inDegrees = true);

  /// Sets the stage too.
  void draw(DrawList& list) const;
  /// A dot that shows through everything.
  void drawMarker(const ConfigView& q, const Color& color, DrawList& list, float width = 11) const;

  const Projection& projection() const { return *projection_; }
  Tracer tracer() const;
  /// The direction from which it is first seen.
  Camera camera() const;
  const std::vector<ManifoldColors::Class>& classes() const { return colors_.classes(); }
  const Color& singularColor() const { return ink_; }

  /// The index of the configuration that is seen at a pixel.
  std::optional<int> pick(const Camera& camera, const Pixel& screen, const Pixel& pixel) const;

 private:
  void addBox(const Palette& palette, bool inDegrees);
  void addCurves(const Manifold& manifold);
  void addSurface(const Manifold& manifold);
  void addSingularSets(const Manifold& manifold);
  std::vector<Vector3> segment(int from, int to) const;

  std::shared_ptr<const Projection> projection_;
  ManifoldColors colors_;
  Color ink_;
  std::vector<Vector3> places_;
  Strokes dots_;  // An item for each configuration.
  DrawList parts_;
};

}  // namespace loopwright
