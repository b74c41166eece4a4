#pragma once

#include <limits>
#include <vector>

#include "core/model/kinematics.h"

namespace loopwright {

class CollisionModel;

/// Two frames whose bodies are tested against each other, and how far apart they are (0 when they touch).
struct Contact {
  int frameA = 0;
  int frameB = 0;
  double distance = 0;
};

// Exact answers about one configuration, for reports and displays. Searches use CollisionChecker. Thread-safe.

/// Every tested pair of frames whose bodies are no farther apart than `margin`.
std::vector<Contact> contactsWithin(const CollisionModel& model, const FramePoses& poses, double margin);

/// The nearest tested pair; its distance is infinite when nothing is tested.
Contact nearestPair(const CollisionModel& model, const FramePoses& poses);

}  // namespace loopwright
