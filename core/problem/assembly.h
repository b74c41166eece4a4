#pragma once

#include "core/problem/world.h"

namespace loopwright {

/// `restingConfig` or, where loops make bodies touch there, a closed configuration as near to it as was found in which
/// none do. The same every time.
Config assembledConfig(const World& world);

}  // namespace loopwright
