#pragma once

#include "render/cspace/view_choice.h"
#include "render/film/film_view.h"

namespace loopwright {

/// The configuration space, to be filmed. It is sampled here, which takes a second or more. The world must outlive
/// the view; `poses` are those that must be in sight.
FilmView configurationView(const World& world, const Path& poses, const Palette& palette,
                           const ViewChoice& choice = {});

}  // namespace loopwright
