#include "core/planners/prm.h"

#include "core/planners/roadmap_search.h"

namespace loopwright {
namespace {

/// The construction step: a free sample becomes a node.
std::optional<Roadmap::Node> construct(Search& search, Roadmap& roadmap) {
  State sample = search.newState();
  if (!search.sampleFree(sample)) return std::nullopt;
  return Roadmap::Node{roadmap.add(search, sample), sample};
}

/// The expansion step: a walk in a random direction, which gets out of corners that few samples see into.
std::optional<Roadmap::Node> expand(Search& search, Roadmap& roadmap, const Roadmap::Node& from) {
  State state = search.newState();
  VectorList trail = search.newTrail();
  const double range = search.parameters().real("range", search.strategy().naturalRange());
  if (!search.sampleTarget(state) || search.steer(from.state, state, false, range, trail) == Reach::Trapped)
    return std::nullopt;
  state = trail.back();
  trail.resize(trail.size() - 1);
  const int node = roadmap.add(search, state);
  roadmap.link(search, from.id, node, trail);
  return Roadmap::Node{node, state};
}

void grow(Search& search, Roadmap& roadmap) {
  const bool walk = search.random().chance(search.parameters().real("expansion"));
  const std::optional<Roadmap::Node> from = walk ? roadmap.nodeWithAnEnd(search.random()) : std::nullopt;
  if (const std::optional<Roadmap::Node> node = from ? expand(search, roadmap, *from) : construct(search, roadmap))
    roadmap.linkToNearest(search, *node, search.parameters().integer("neighbours"));
}

}  // namespace

PlannerInfo prmPlanner() {
  std::vector<ParameterSpec> parameters = roadmapParameters(10);
  parameters.push_back({"expansion", "How often it walks out from the start's or goal's component instead of sampling.",
                        ParameterSpec::Type::Real, "0.3", 0, 1});
  parameters.push_back(rangeParameter());
  return {"prm", "PRM", "Joins random samples into a roadmap, which later queries in the same scene reuse.", parameters,
          [](Search& search) { return searchRoadmap(search, "prm", grow); }};
}

}  // namespace loopwright
