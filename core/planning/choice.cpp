#include "core/planning/choice.h"

#include <fmt/format.h>

namespace loopwright {
namespace {

constexpr const char* kAutomatic = "auto";

/// The tables list their rows in the order in which `auto` prefers them.
template <class Row>
std::vector<const Row*> candidates(const std::vector<Row>& table, const Row* named) {
  if (named) return {named};
  std::vector<const Row*> rows;
  for (const Row& row : table) rows.push_back(&row);
  return rows;
}

std::string pairsThatApply(const Mechanism& mechanism) {
  std::vector<std::string> lines;
  for (const StrategyInfo& strategy : strategies()) {
    std::vector<std::string> names;
    for (const PlannerInfo& planner : planners())
      if (!whyNot(mechanism, strategy, planner)) names.push_back(planner.name);
    if (!names.empty()) lines.push_back(fmt::format("{} with {}", strategy.name, fmt::join(names, ", ")));
  }
  return fmt::format("{}", fmt::join(lines, "; "));
}

}  // namespace

std::vector<ParameterSpec> searchParameters() {
  using enum ParameterSpec::Type;
  return {{"smoothing", "Work spent on shortening the path, as a multiple of the search's.", Real, "2", 0, 1e6},
          {"max_memory", "The search gives up once it holds this many megabytes.", Integer, "2048", 1}};
}

std::vector<ParameterSpec> Choice::parameters() const {
  std::vector<ParameterSpec> specs = strategy->parameters;
  std::ranges::copy(planner->parameters, std::back_inserter(specs));
  std::ranges::copy(searchParameters(), std::back_inserter(specs));
  return specs;
}

std::optional<std::string> whyNot(const Mechanism& mechanism, const StrategyInfo& strategy,
                                  const PlannerInfo& planner) {
  if (!planner.onlyStrategy.empty() && planner.onlyStrategy != strategy.name)
    return fmt::format("the planner {} works only with the strategy {}", planner.name, planner.onlyStrategy);
  const auto partner = std::ranges::find(planners(), strategy.name, &PlannerInfo::onlyStrategy);
  if (partner != planners().end() && planner.onlyStrategy.empty())
    return fmt::format("the strategy {} works only with the planner {}", strategy.name, partner->name);
  if (auto reason = strategy.whyNot(mechanism)) return reason;
  return planner.whyNot ? planner.whyNot(mechanism) : std::nullopt;
}

Choice choose(const Mechanism& mechanism, const std::string& strategyName, const std::string& plannerName) {
  const StrategyInfo* namedStrategy = strategyName == kAutomatic ? nullptr : &strategyNamed(strategyName);
  const PlannerInfo* namedPlanner = plannerName == kAutomatic ? nullptr : &plannerNamed(plannerName);
  std::optional<std::string> reason = namedStrategy ? namedStrategy->whyNot(mechanism) : std::nullopt;
  for (const StrategyInfo* strategy : candidates(strategies(), namedStrategy))
    for (const PlannerInfo* planner : candidates(planners(), namedPlanner)) {
      std::optional<std::string> refusal = whyNot(mechanism, *strategy, *planner);
      if (!refusal) return {strategy, planner};
      if (!reason || planner->onlyStrategy == strategy->name) reason = std::move(refusal);
    }
  const std::string wanted = namedStrategy && namedPlanner ? fmt::format("{} with {}", strategyName, plannerName)
                             : namedStrategy               ? strategyName
                                                           : plannerName;
  throw InputError(
      fmt::format("{} cannot be used here: {}. These can: {}", wanted, *reason, pairsThatApply(mechanism)));
}

}  // namespace loopwright
