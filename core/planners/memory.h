#pragma once

#include <any>
#include <map>
#include <string>

namespace loopwright {

/// What planners keep from one query to the next, such as a roadmap. Each planner checks for itself that what it kept
/// still fits the world and the settings. One search at a time may use it.
struct PlannerMemory {
  std::map<std::string, std::any> byPlanner;
};

}  // namespace loopwright
