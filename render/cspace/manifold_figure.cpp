#include "render/cspace/manifold_figure.h"

#include <algorithm>

#include "render/cspace/manifold_meshes.h"
#include "render/picking.h"

namespace loopwright {
namespace {

constexpr double kLayerDepth = 0.01;  // Between the classes of a flat view, whose sheets would otherwise flicker.

}  // namespace

ManifoldFigure::ManifoldFigure(const Manifold& manifold, Projection projection, Coloring coloring,
                               const Palette& palette, bool inDegrees)
    : projection_(std::make_shared<const Projection>(std::move(projection))),
      colors_(manifold, coloring, palette),
      ink_(palette.series.back()) {
  const auto dots = std::make_shared<Marks>();
  for (int i = 0; i < manifold.configs.size(); ++i)
    dots->addPoint(places_.emplace_back(projection_->place(manifold.configs[i])),
                   classes()[colors_.classOf(manifold.labels[i])].color);
  dots_ = {dots, manifold.dimension == 0 ? 2.F : 1.8F};

  addBox(palette, inDegrees);
  if (manifold.dimension == 1) addCurves(manifold);
  if (manifold.dimension == 2) addSurface(manifold);
  // In a flat view, the dots show the sheets of a surface that lie under the top one.
  if (manifold.dimension == 0 || (manifold.dimension == 2 && projection_->flat())) parts_.strokes.push_back(dots_);
  addSingularSets(manifold);
}

void ManifoldFigure::addBox(const Palette& palette, bool inDegrees) {
  const bool flat = projection_->flat();
  const auto lines = std::make_shared<Marks>();
  const auto addAlong = [&](int axis, Vector3 from, const Color& color) {
    Vector3 to = from;
    from[axis] = -1;
    to[axis] = 1;
    lines->addLine(std::array{from, to}, color);
  };
  for (int axis = 0; axis < 2; ++axis) {
    const Projection::Scale& scale = projection_->scales()[axis];
    for (const double value : scale.ticks(inDegrees)) {
      Vector3 from(0, 0, flat ? 0 : -1);
      from[axis] = (value - scale.centre) / scale.reach;
      addAlong(1 - axis, from, palette.grid);
    }
  }
  const Bounds box(Vector3(-1, -1, flat ? 0 : -1), Vector3(1, 1, flat ? 0 : 1));
  for (int corner = 0; corner < (flat ? 4 : 8); ++corner)
    for (int axis = 0; axis < (flat ? 2 : 3); ++axis)
      if ((corner >> axis & 1) == 0)
        addAlong(axis, box.corner(static_cast<Bounds::CornerType>(corner)), withAlpha(palette.grid, 0.5F));
  parts_.strokes.push_back({lines, 1});
  // With room for the labels of the axes.
  parts_.stage = flat ? Bounds(Vector3(-1.3, -1.3, -0.1), Vector3(1.02, 1.02, 0))
                      : Bounds(Vector3(-1.35, -1.35, -1.2), Vector3(1.1, 1.1, 1));
}

std::vector<Vector3> ManifoldFigure::segment(int from, int to) const {
  return acrossSeams({places_[from], places_[to]}, projection_->periods());
}

void ManifoldFigure::addCurves(const Manifold& manifold) {
  const auto curves = std::make_shared<Marks>();
  for (const auto& [corners, cellLabel] : manifold.cells) {
    const Manifold::Label label{cellLabel.branch, manifold.labels[corners[0]].margin, cellLabel.free};
    curves->addLine(segment(corners[0], corners[1]), classes()[colors_.classOf(label)].color);
  }
  parts_.strokes.push_back({curves, 9});
}

void ManifoldFigure::addSurface(const Manifold& manifold) {
  const std::vector<RenderMeshPtr> meshes = surfaceMeshes(manifold, places_, projection_->periods(), colors_);
  for (int i = 0; i < std::ssize(meshes); ++i) {
    const Pose layer(Eigen::Translation3d(0, 0, projection_->flat() ? -kLayerDepth * (i + 1) : 0));
    if (!meshes[i]->indices.empty())
      parts_.solids.push_back(makeSolid(meshes[i], layer, Vector3::Ones(), classes()[i].color, i));
  }
}

void ManifoldFigure::addSingularSets(const Manifold& manifold) {
  constexpr std::array kWidths{2.2F, 13.F, 1.8F};  // By dimension.
  const auto marks = std::make_shared<Marks>();
  for (const auto& [from, to] : manifold.singular) marks->addLine(segment(from, to), ink_);
  parts_.strokes.push_back({marks, kWidths[manifold.dimension]});
}

void ManifoldFigure::draw(DrawList& list) const {
  list.stage = parts_.stage;
  list.ground = list.shadows = false;
  list.solids.insert(list.solids.end(), parts_.solids.begin(), parts_.solids.end());
  list.strokes.insert(list.strokes.end(), parts_.strokes.begin(), parts_.strokes.end());
}

void ManifoldFigure::drawMarker(const ConfigView& q, const Color& color, DrawList& list, float width) const {
  constexpr float kRim = 3.5;
  for (const auto& [fill, size] : {std::pair{list.palette.skyTop, width + kRim}, {color, width}}) {
    const auto dot = std::make_shared<Marks>();
    dot->addPoint(projection_->place(q), withAlpha(fill, 1));
    list.strokes.push_back({.marks = dot, .width = size, .hiddenOpacity = 0.7F});
  }
}

Tracer ManifoldFigure::tracer() const {
  return {[projection = projection_](const ConfigView& q) { return projection->place(q); }, projection_->periods()};
}

Camera ManifoldFigure::camera() const {
  return projection_->flat() ? Camera{.yaw = -kPi / 2, .pitch = kPi / 2, .orthographic = true}
                             : Camera{.yaw = -1.05, .pitch = 0.5, .fieldOfView = 0.4};
}

std::optional<int> ManifoldFigure::pick(const Camera& camera, const Pixel& screen, const Pixel& pixel) const {
  if (const std::optional<Hit> hit =
          projection_->flat() ? std::nullopt : pickSolid(parts_, camera.rayThrough(pixel, screen))) {
    const auto away = [&](const Vector3& place) { return (place - hit->point).squaredNorm(); };
    return static_cast<int>(std::ranges::min_element(places_, {}, away) - places_.begin());
  }
  const std::optional<Hit> dot = pickMark(dots_, camera, screen, pixel);
  return dot ? std::optional(dot->id) : std::nullopt;
}

}  // namespace loopwright
