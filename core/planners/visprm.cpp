#include "core/planners/visprm.h"

#include <algorithm>

#include "core/planners/roadmap_search.h"

namespace loopwright {
namespace {

struct Sighting {
  int guard = 0;
  VectorList trail;
};

/// At most one guard of each component.
std::vector<Sighting> guardsInSight(Search& search, const Roadmap& roadmap, const State& sample) {
  std::vector<Sighting> seen;
  VectorList trail = search.newTrail();
  for (const Roadmap::Node& guard : roadmap.nearest(sample, search.parameters().integer("neighbours"))) {
    const auto sameComponent = [&](const Sighting& other) { return roadmap.connected(other.guard, guard.id); };
    if (std::ranges::none_of(seen, sameComponent) && !search.shouldStop() && search.connect(sample, guard.state, trail))
      seen.push_back({guard.id, trail});
  }
  return seen;
}

/// A sample that no guard sees becomes a guard, one that several components see connects them, and the rest are
/// dropped.
void grow(Search& search, Roadmap& roadmap) {
  State sample = search.newState();
  if (!search.sampleFree(sample)) return;
  const std::vector<Sighting> seen = guardsInSight(search, roadmap, sample);
  if (seen.empty()) roadmap.add(search, sample);
  if (seen.size() < 2) return;
  const int connector = roadmap.addUnlisted(search, sample);
  for (const Sighting& sighting : seen) roadmap.link(search, connector, sighting.guard, sighting.trail);
}

}  // namespace

PlannerInfo visprmPlanner() {
  return {"visprm", "Visibility-PRM", "Builds a small roadmap from only those samples that see something new.",
          roadmapParameters(30), [](Search& search) { return searchRoadmap(search, "visprm", grow); }};
}

}  // namespace loopwright
