#pragma once

#include "render/film/film_view.h"

namespace loopwright {

/// From the view's direction, as near as shows the scenery with all of these poses; with `allRound`, from every side.
Camera framedCamera(const FilmView& view, const Path& poses, double aspect, bool allRound);

}  // namespace loopwright
