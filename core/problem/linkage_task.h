#pragma once

#include "core/model/linkage_layout.h"
#include "core/model/scene.h"
#include "core/problem/world.h"

namespace loopwright {

/// The world in which the query's restriction or drawing is part of its linkage's layout, and so is kept by every
/// search and check; `world` itself for a query with neither. Frames and joints stay as they are.
/// Throws InputError for a frame that is no node of a linkage, and for a region or stroke that is out of reach.
std::shared_ptr<const World> worldForQuery(std::shared_ptr<const World> world, const Query& query);

/// The linkage that draws in such a world, or null.
const LinkageLayout* drawingLinkage(const Mechanism& mechanism);

/// The plane in which strokes are given: the canvas itself, or the one that faces its box's corner.
Pose worldFromPaper(const DrawingSpec& drawing);
/// The strokes in the world. On a box they are projected onto its corner, with a point added at each edge.
/// Throws InputError for a point that misses the box.
std::vector<std::vector<Vector3>> strokesInWorld(const DrawingSpec& drawing);

/// Only the region; the node and its direction are not filled in.
Restriction regionOf(const RestrictionSpec& spec);

}  // namespace loopwright
