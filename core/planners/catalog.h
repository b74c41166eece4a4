#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/parameters.h"
#include "core/model/mechanism.h"

namespace loopwright {

class Search;

/// One row of the table of planners.
struct PlannerInfo {
  std::string name;
  std::string title;
  std::string description;  ///< One sentence.
  std::vector<ParameterSpec> parameters;
  /// A proven path from the start to a goal, or nothing once `search.shouldStop()`.
  std::optional<Path> (*solve)(Search& search) = nullptr;
  /// Why it cannot work on this mechanism; null for a planner that always can.
  std::optional<std::string> (*whyNot)(const Mechanism&) = nullptr;
  /// Set where the planner and a strategy work only with each other.
  std::string onlyStrategy;
};

const std::vector<PlannerInfo>& planners();
/// Throws InputError for an unknown name.
const PlannerInfo& plannerNamed(const std::string& name);

/// The parameter `range` of the planners that grow trees.
ParameterSpec rangeParameter();

}  // namespace loopwright
