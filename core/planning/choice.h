#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/planners/catalog.h"
#include "core/strategies/catalog.h"

namespace loopwright {

/// The parameters that every search has.
std::vector<ParameterSpec> searchParameters();

/// A strategy and a planner that work together on some mechanism.
struct Choice {
  const StrategyInfo* strategy = nullptr;
  const PlannerInfo* planner = nullptr;

  /// All that `--set` accepts for the pair: the strategy's parameters, the planner's, and those of every search.
  std::vector<ParameterSpec> parameters() const;
};

/// Why the pair cannot work on this mechanism; nothing if it can.
std::optional<std::string> whyNot(const Mechanism& mechanism, const StrategyInfo& strategy, const PlannerInfo& planner);

/// Looks up two names, settling "auto" from the mechanism's structure.
/// Throws InputError with the reason and the pairs that can apply.
Choice choose(const Mechanism& mechanism, const std::string& strategy, const std::string& planner);

}  // namespace loopwright
