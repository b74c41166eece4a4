#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "core/model/kinematics.h"
#include "core/problem/world.h"
#include "render/picking.h"

namespace loopwright::ui {

/// A revolute closure that puts the tip of `holder`'s rigid part against the body that was hit, facing it: on the
/// nearer end of a long body that was hit near an end, otherwise on the very point.
Closure approach(const Mechanism& mechanism, const FramePoses& poses, int holder, const Hit& target);

/// A pose within the limits that closes every loop and `extra` too, with as few contacts as it can find and then as
/// near to `q`. It first tries to move only the arm of the first extra closure's side a. May take a second or two.
std::optional<Config> closingPose(const World& world, const Config& q, const std::vector<Closure>& extra,
                                  const std::stop_token& stop);

}  // namespace loopwright::ui
