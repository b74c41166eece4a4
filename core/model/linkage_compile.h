#pragma once

#include "core/model/linkage_layout.h"

namespace loopwright {

// The steps that turn a LinkageSpec into part of a Mechanism.

/// Adds a linkage's frames, joints, bodies and closures as a new group. Throws InputError as the steps below do.
void addLinkage(Mechanism& mechanism, const LinkageSpec& spec);

/// Throws InputError for a bad length, an unknown node, a repeated bar, or a piece that hangs from nothing.
BarGraph barGraphOf(const LinkageSpec& spec);

/// Throws InputError, naming the loop and the bar that is too long for it, if the linkage provably cannot close.
void requireClosable(const LinkageSpec& spec, const BarGraph& graph, const LinkTree& tree);

/// The ear decomposition that follows from the tree; joints and frames are not yet filled in.
std::vector<Member> earsOf(const BarGraph& graph, const LinkTree& tree);

/// Throws InputError for a limit that names no two bars at one node, or makes no sense.
std::vector<Bend> bendsOf(const LinkageSpec& spec, const std::vector<Member>& members);

/// Lets node 0 of each floating linkage without bounds be drawn all round the obstacles and the queries' ends.
void sizeFloatingLinkages(Mechanism& mechanism, const Scene& scene);

/// The frames that carry the body of a named one: several for a prismatic bar, otherwise just itself.
std::vector<int> framesOfBody(const Mechanism& mechanism, int frame);

}  // namespace loopwright
