#pragma once

#include "core/problem/world.h"

namespace loopwright {

/// `restingConfig` or, where loops make bodies touch there, a closed configuration in which none do: of the
/// first few that are found, the nearest with room to move. The same every time.
Config assembledConfig(const World& world);

}  // namespace loopwright
