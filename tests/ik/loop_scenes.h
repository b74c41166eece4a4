#pragma once

#include <string>
#include <vector>

#include "core/base/random.h"
#include "core/model/mechanism.h"
#include "core/model/scene.h"

namespace loopwright::test {

/// A bundled example, or one of these mechanisms, which have no queries:
/// - `pinned`, `balled`: planar loops of two chains on a tilted base, cut by a revolute and by a spherical closure
/// - `slider`: a planar loop with two prismatic joints
/// - `mimicked`: a planar loop in which one joint follows another
/// - `ladder`: three planar loops, each hung on the one before
/// - `spatial_ring`: a spatial loop of bars with two turns each, cut by a spherical closure
/// - `flat_bars`, `spatial_bars`: bar linkages of 120 loops
/// - `platform`: the arms of `unhook`, holding a body on a floating joint
/// - `skew`: a spatial loop of eight turns without a closed form
Scene loopScene(const std::string& name);

/// One loop of `bars` bars, 0.1 long: planar with a turn for each, or spatial with two.
Scene longLoop(int bars, bool planar);

/// A random closed configuration within the limits, found by Newton-Raphson.
Config closedConfig(const Mechanism& mechanism, Random& random);

bool isClosed(const Mechanism& mechanism, const ConfigView& q, double tolerance = 1e-7);

}  // namespace loopwright::test
