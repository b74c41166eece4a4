#pragma once

#include <optional>

#include "core/model/linkage_layout.h"

namespace loopwright {

struct GroupValues;

// Closed shapes of a linkage, as node positions. All of it takes about linear time, however many loops there are.

/// Moves the nodes as little as it can until every bar has its length to about 1e-12 of it; false if it cannot.
/// Anchors stay, and so does the node `held`.
bool settle(const BarGraph& graph, Nodes& nodes, int held = -1);

/// Pulls a node of a closed shape as near to `target` as it will go, with every loop closed.
void dragNode(const BarGraph& graph, Nodes& nodes, int node, Vector3 target);

/// The shape named `rest`: every ear an arc, bulging outward. Nothing if no closed shape is found.
std::optional<Nodes> restingNodes(const LinkageLayout& layout);

/// Puts each linkage of `q` into that shape, where there is one.
void restLinkages(const Mechanism& mechanism, ConfigRef q);

/// Whether there are linkages and `q` is closed so well that projecting it, which is dense algebra, would gain nothing.
bool isClosedLinkage(const Mechanism& mechanism, const ConfigView& q);

/// The nodes at `q` with every bar at its exact length, however loosely `q` closes the loops.
Nodes exactNodes(const LinkageLayout& layout, const ConfigView& q);

/// The shape that a posture gives, closed by the least change. Throws InputError when it is far from closed.
Nodes nodesFrom(const LinkageLayout& layout, const GroupValues& given);

}  // namespace loopwright
