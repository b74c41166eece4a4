#include "core/planning/sample.h"

#include <fmt/format.h>

#include "core/model/linkage_rules.h"
#include "core/planning/choice.h"

namespace loopwright {

SampleSet sample(const World& world, const SampleRequest& request, const std::stop_token& stop) {
  if (request.count < 1) throw InputError(fmt::format("the count must be at least 1, not {}", request.count));
  if (!(request.timeout > 0)) throw InputError(fmt::format("the timeout must be above 0, not {}", request.timeout));
  const Mechanism& mechanism = world.mechanism;
  const StrategyInfo& info = *choose(mechanism, request.strategy, "auto").strategy;
  const Deadline deadline(request.timeout, stop);
  CollisionChecker checker(*world.collision);
  const StrategyMaker makeStrategy = info.prepare(mechanism, Parameters(info.parameters, request.settings));
  const std::unique_ptr<Strategy> strategy = makeStrategy({mechanism, checker, deadline});

  SampleSet set{info.name, request.seed, strategy->notes(), jointNames(mechanism)};
  LinkageRules rules(mechanism);
  Random random(request.seed);
  State state(strategy->stateSize());
  const Stopwatch watch;
  while (std::ssize(set.samples) < request.count && !deadline.passed()) {
    ++set.attempts;
    if (strategy->sample(random, state) && (request.testCollision ? checker.isFree(state) : rules.holdAt(state)))
      set.samples.emplace_back(state.head(mechanism.jointCount()));
  }
  set.samplingSeconds = watch.seconds();
  return set;
}

}  // namespace loopwright
