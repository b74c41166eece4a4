#pragma once

#include "core/problem/world.h"

namespace loopwright {

/// Nothing can be proven about a body whose collision mesh is missing. Throws InputError for the first such body or,
/// if they are allowed, returns a warning for each.
Warnings requireGeometry(const World& world, bool allowMissing);

}  // namespace loopwright
