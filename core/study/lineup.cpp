#include "core/study/lineup.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/ik/decomposition.h"
#include "core/planning/choice.h"

namespace loopwright {
namespace {

constexpr int kMostChains = 32;

/// Every combination of the values whose keys are among `specs`.
std::vector<Settings> combinations(const Comparison& comparison, const std::vector<ParameterSpec>& specs) {
  std::vector<Settings> all(1);
  for (const auto& [key, values] : comparison.settings) {
    if (std::ranges::find(specs, key, &ParameterSpec::key) == specs.end()) continue;
    std::vector<Settings> extended;
    for (const Settings& settings : all)
      for (const std::string& value : values) extended.emplace_back(settings)[key] = value;
    all = std::move(extended);
  }
  return all;
}

void requireKnownKeys(const Comparison& comparison, const std::set<std::string>& known) {
  for (const auto& [key, values] : comparison.settings)
    if (!known.contains(key))
      throw InputError(fmt::format("there is no parameter '{}' in this study, only {}{}", key, fmt::join(known, ", "),
                                   suggestion(key, {known.begin(), known.end()})));
}

void requireKnownNames(const Comparison& comparison) {
  if (comparison.scenes.empty() || comparison.strategies.empty())
    throw InputError("a study needs a scene and a strategy");
  for (const std::string& name : comparison.strategies)
    if (name != "auto") strategyNamed(name);
  for (const std::string& name : comparison.planners)
    if (name != "auto") plannerNamed(name);
}

}  // namespace

Lineup lineUp(const Comparison& comparison) {
  requireKnownNames(comparison);
  const bool withPlanners = !comparison.planners.empty();
  Lineup lineup{comparison.scenes};
  std::set<std::string> keys;
  const auto enter = [&](const std::string& scene, const std::string& strategy, const std::string& planner) {
    const Problem& problem = comparison.scenes.at(scene);
    Choice choice;
    try {
      choice = choose(problem.world->mechanism, strategy, planner);
    } catch (const InputError& refusal) {
      lineup.refused.push_back(fmt::format("{}: {}", scene, refusal.what()));
      return;
    }
    const std::vector<ParameterSpec> specs = withPlanners ? choice.parameters() : choice.strategy->parameters;
    for (const ParameterSpec& spec : specs) keys.insert(spec.key);
    for (const Settings& settings : combinations(comparison, specs)) {
      [[maybe_unused]] const Parameters checked(specs, settings);
      lineup.entrants.push_back(
          {scene, problem.query, choice.strategy->name, withPlanners ? choice.planner->name : "", settings});
    }
  };
  for (const auto& [scene, problem] : comparison.scenes)
    for (const std::string& strategy : comparison.strategies)
      for (const std::string& planner : withPlanners ? comparison.planners : std::vector<std::string>{"auto"})
        enter(scene, strategy, planner);
  if (lineup.entrants.empty()) throw InputError(lineup.refused.front());
  requireKnownKeys(comparison, keys);
  std::ranges::sort(lineup.entrants, listedBefore);
  lineup.entrants.erase(std::ranges::unique(lineup.entrants).begin(), lineup.entrants.end());
  return lineup;
}

Lineup lineUpPassiveChains(Comparison comparison) {
  for (std::string& strategy : comparison.strategies) {
    if (strategy == "auto") strategy = "pcs";
    if (strategy != "pcs") throw InputError(fmt::format("only pcs swaps passive chains, and {} does not", strategy));
  }
  Lineup lineup = lineUp(comparison);
  if (comparison.settings.contains("chains")) return lineup;
  for (Entrant& entrant : std::exchange(lineup.entrants, {})) {
    const ik::Decomposition all(lineup.scenes.at(entrant.scene).world->mechanism, {.charts = kMostChains});
    for (size_t count = 1; count <= all.charts().size(); ++count) {
      entrant.settings["chains"] = std::to_string(count);
      lineup.entrants.push_back(entrant);
    }
  }
  std::ranges::sort(lineup.entrants, listedBefore);
  return lineup;
}

}  // namespace loopwright
