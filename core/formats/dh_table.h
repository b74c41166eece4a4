#pragma once

#include "core/model/scene.h"

namespace loopwright {

/// The links `base`, `link_1`... with a capsule for each offset, and `tool` at the table's last frame.
/// Throws InputError at `place` for a joint name that is taken.
RobotModel modelFromTable(const DhTable& table, const Place& place = {});

}  // namespace loopwright
