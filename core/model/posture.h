#pragma once

#include "core/model/mechanism.h"
#include "core/model/scene.h"

namespace loopwright {

/// The joint values that a posture names, neither closed nor tested. Throws InputError for an unknown name, a wrong
/// number of values or a robot left out. `mechanism` is compiled from `scene`.
Config configFrom(const Scene& scene, const Mechanism& mechanism, const Posture& posture);

Posture postureFrom(const Mechanism& mechanism, const ConfigView& q);

}  // namespace loopwright
