#pragma once

#include <optional>

#include "core/model/mechanism.h"
#include "core/model/scene.h"
#include "ui/item.h"

namespace loopwright::ui {

// How poses and queries keep up with a scene that changes.

/// The nearest configuration within the limits that closes the loops; `q` within the limits if there is none.
Config closedNear(const Mechanism& mechanism, const Config& q);

/// Nothing without a query, for a goal of another kind, and for values that do not fit the mechanism.
std::optional<Config> endConfig(const Scene& scene, const Mechanism& mechanism, const Query* query, End which);
/// Without a query, makes one whose two ends are `q`.
void writeEnd(Scene& scene, const Mechanism& mechanism, int query, End which, const Config& q);

/// The start of the first query, or else the resting pose.
Config openingConfig(const Scene& scene, const Mechanism& mechanism);
/// The pose of `to` that is most like the pose `q` of `from`.
Config carriedConfig(const Mechanism& from, const Config& q, const Mechanism& to);

/// Gives new robots their values in every query, and closes again the ends that an edit has pulled open.
/// Throws InputError when the scene does not compile.
void mendQueries(Scene& scene);

}  // namespace loopwright::ui
