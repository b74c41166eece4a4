#include "render/cspace/configuration_view.h"

#include "core/model/closure.h"
#include "render/cspace/manifold_figure.h"

namespace loopwright {

FilmView configurationView(const World& world, const Path& poses, const Palette& palette, const ViewChoice& choice) {
  const int freedoms = mobility(world.mechanism);
  const std::vector<ViewAxis> axes = choice.axes.empty() ? usualAxes(world.mechanism, freedoms) : choice.axes;
  ManifoldSamples samples;
  sampleManifold(world, {freedoms, choice.sliceThrough, axes, poses},
                 [&](const ManifoldSamples& finer) { samples = finer; });
  const auto figure = std::make_shared<const ManifoldFigure>(labelManifold(world, samples, choice.passiveChains),
                                                             Projection(world.mechanism, axes, samples.configs, poses),
                                                             choice.coloring, palette);
  FilmView view{{.palette = palette},
                figure->tracer(),
                figure->camera(),
                [figure](const Config& q, DrawList& list) { figure->drawMarker(q, list.palette.selection, list); },
                [figure](const Config& q, const Color& color, DrawList& list) { figure->drawMarker(q, color, list); }};
  figure->draw(view.scenery);
  return view;
}

}  // namespace loopwright
