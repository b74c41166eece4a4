#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/parameters.h"
#include "core/strategies/strategy.h"

namespace loopwright {

/// Makes one strategy for each thread, from an analysis of the mechanism that they share.
using StrategyMaker = std::function<std::unique_ptr<Strategy>(const Strategy::Tools&)>;

/// One row of the table of strategies.
struct StrategyInfo {
  std::string name;
  std::string title;
  std::string description;  ///< One sentence.
  std::vector<ParameterSpec> parameters;
  /// Why it cannot work on this mechanism, in words for the user; nothing if it can.
  std::optional<std::string> (*whyNot)(const Mechanism&) = nullptr;
  /// Analyses the mechanism, which outlives the maker. Counts as set-up time.
  StrategyMaker (*prepare)(const Mechanism&, const Parameters&) = nullptr;
};

const std::vector<StrategyInfo>& strategies();
/// Throws InputError for an unknown name.
const StrategyInfo& strategyNamed(const std::string& name);

/// The parameter `step`, which every sampling strategy has.
ParameterSpec stepParameter();

}  // namespace loopwright
