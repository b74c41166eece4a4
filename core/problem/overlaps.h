#pragma once

#include <vector>

#include "core/model/robot_model.h"
#include "core/problem/world.h"

namespace loopwright {

/// Pairs of one robot's links that are tested for contact, yet touch when it is assembled and in every one of a few
/// hundred configurations drawn at random, or slide face to face without a gap. Little or nothing can be planned until
/// they are added to `Scene::allowedContacts`.
std::vector<AllowedContact> alwaysOverlapping(const World& world);

}  // namespace loopwright
