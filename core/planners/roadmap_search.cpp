#include "core/planners/roadmap_search.h"

#include <memory>

namespace loopwright {
namespace {

/// A visibility roadmap stops growing once it covers the space: this many idle steps in a row end the learning.
constexpr int kMostIdleSteps = 20000;

struct KeptRoadmap {
  std::weak_ptr<const World> world;
  std::string strategy;
  Settings strategySettings;
  std::shared_ptr<Roadmap> roadmap;
  std::int64_t bytes = 0;
};

/// The roadmap of an earlier query if it still holds, and leaves room to grow; or else a new one.
KeptRoadmap takeRoadmap(Search& search, const std::string& name) {
  const Run& run = search.run();
  KeptRoadmap fresh{run.problem.world, run.strategy.name, {}, std::make_shared<Roadmap>(search.metric())};
  for (const ParameterSpec& spec : run.strategy.parameters)
    fresh.strategySettings[spec.key] = run.parameters.values().at(spec.key);
  const auto* kept = run.memory ? std::any_cast<KeptRoadmap>(&run.memory->byPlanner[name]) : nullptr;
  const bool fits = kept && kept->world.lock() == run.problem.world && kept->strategy == fresh.strategy &&
                    kept->strategySettings == fresh.strategySettings && kept->bytes < run.memoryLimit / 2;
  return fits ? *kept : fresh;
}

void learn(Search& search, Roadmap& roadmap, GrowRoadmap grow) {
  const int wanted = search.parameters().integer("nodes");
  if (roadmap.size() >= wanted) return;
  const Stopwatch watch;
  search.inParallel([&](Search& own) {
    for (int idle = 0, size = roadmap.size(); size < wanted && idle < kMostIdleSteps && !own.shouldStop();) {
      grow(own, roadmap);
      const int before = std::exchange(size, roadmap.size());
      idle = size > before ? 0 : idle + 1;
    }
  });
  search.run().setupSeconds += watch.seconds();
  search.run().extraStatistics.emplace_back("learnt_components", roadmap.componentCount());
}

std::optional<Path> answer(Search& search, Roadmap& roadmap, GrowRoadmap grow) {
  const int neighbours = search.parameters().integer("neighbours");
  roadmap.addEnd(search, search.start(), neighbours);
  return search.race([&](Search& own) -> std::optional<Path> {
    while (!own.shouldStop()) {
      if (own.worker() != 0 || !own.wantsGoal())
        grow(own, roadmap);
      else if (const std::optional<State> goal = own.nextGoal())
        roadmap.addEnd(own, *goal, neighbours);
      if (std::optional<Path> path = roadmap.provenPath(own)) return path;
    }
    return std::nullopt;
  });
}

}  // namespace

std::optional<Path> searchRoadmap(Search& search, const std::string& name, GrowRoadmap grow) {
  Run& run = search.run();
  KeptRoadmap kept = takeRoadmap(search, name);
  Roadmap& roadmap = *kept.roadmap;
  run.bytes += kept.bytes;
  run.extraStatistics.emplace_back("reused_nodes", roadmap.size());
  roadmap.reopen(search);
  learn(search, roadmap, grow);
  std::optional<Path> path = answer(search, roadmap, grow);
  run.extraStatistics.emplace_back("roadmap_nodes", roadmap.size());
  kept.bytes = run.bytes;
  if (run.memory) run.memory->byPlanner[name] = std::move(kept);
  return path;
}

std::vector<ParameterSpec> roadmapParameters(int neighbours) {
  using Type = ParameterSpec::Type;
  return {{"neighbours", "How many of the nearest nodes a sample tries to reach.", Type::Integer,
           std::to_string(neighbours), 1, 1e6},
          {"nodes", "How large the roadmap grows, as set-up, before it meets the query.", Type::Integer, "0"}};
}

}  // namespace loopwright
