#pragma once

#include <functional>
#include <memory>

#include "core/base/deadline.h"
#include "core/graph/kinematic_graph.h"

namespace loopwright::kg {

/// Algorithm 1 of Corves and Shahidi, in time linear in the grid. `size` comes from `Sizer::chooseWithin`.
/// `onProgress` is given the share that is done. Null when the deadline passes first.
std::shared_ptr<const KinematicGraph> buildGraph(const ArmChain& chain, const GraphSize& size,
                                                 const Deadline& deadline = {},
                                                 const std::function<void(double)>& onProgress = {});

}  // namespace loopwright::kg
