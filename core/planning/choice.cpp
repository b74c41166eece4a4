#include "core/planning/choice.h"

#include <fmt/format.h>

#include "core/model/lane_projector.h"
#include "core/model/linkage_layout.h"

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

/// Other strategies keep to a region by rejection, which never hits one without volume.
std::optional<std::string> whyOnlyReachableDistance(const Mechanism& mechanism) {
  for (const LinkageLayout* layout : linkagesOf(mechanism)) {
    if (layout->drawing) return "only reachable distances can keep a pen on its strokes";
    const std::optional<Restriction>& region = layout->restriction;
    if (region &&
        (region->direction || (region->radius == 0 && (region->half.array() > 0).count() < layout->graph.dimension)))
      return "only reachable distances can hold a node to a point, a flat region or a direction";
  }
  return std::nullopt;
}

/// Two kinds of small linkage are left to joint space: an open one, where that is quicker, and one with ears, since rd
/// cannot fold an ear of two bars to its other side.
bool suitsReachableDistance(const LinkageLayout* layout) {
  constexpr size_t kLargestProjected = 60;  // In bars.
  return layout->restriction || (layout->loopCount > 0 && layout->tree.ears == 0) ||
         layout->graph.bars.size() > kLargestProjected;
}

std::vector<const StrategyInfo*> strategyCandidates(const Mechanism& mechanism, const StrategyInfo* named) {
  std::vector<const StrategyInfo*> rows = candidates(strategies(), named);
  const auto prefer = [&](const char* name) {
    std::ranges::stable_partition(rows, [&](const StrategyInfo* row) { return row->name == name; });
  };
  // Projection costs the cube of the number of equations, and closed forms only their number.
  if (!LaneProjector::suits(mechanism) && linkagesOf(mechanism).empty()) prefer("pcs");
  if (std::ranges::any_of(linkagesOf(mechanism), suitsReachableDistance)) prefer("rd");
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
  return {{"smoothing", "Work spent on shortening the path, as a multiple of the search's.", Real, "6", 0, 1e6},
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
  if (auto reason = whyOnlyReachableDistance(mechanism); reason && strategy.name != "rd") return reason;
  if (auto reason = strategy.whyNot(mechanism)) return reason;
  return planner.whyNot ? planner.whyNot(mechanism) : std::nullopt;
}

Choice choose(const Mechanism& mechanism, const std::string& strategyName, const std::string& plannerName) {
  const StrategyInfo* namedStrategy = strategyName == kAutomatic ? nullptr : &strategyNamed(strategyName);
  const PlannerInfo* namedPlanner = plannerName == kAutomatic ? nullptr : &plannerNamed(plannerName);
  std::optional<std::string> reason = namedStrategy ? namedStrategy->whyNot(mechanism) : std::nullopt;
  for (const StrategyInfo* strategy : strategyCandidates(mechanism, namedStrategy))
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
