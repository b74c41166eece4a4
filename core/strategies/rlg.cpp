#include "core/strategies/rlg.h"

#include "core/strategies/chains/chain_strategy.h"
#include "core/strategies/chains/loop_sampler.h"

namespace loopwright {
namespace {

class RandomLoopGenerator : public ChainStrategy {
 public:
  RandomLoopGenerator(const Tools& tools, const std::shared_ptr<const ik::Decomposition>& decomposition,
                      std::shared_ptr<const SamplingPlan> plan, double step, bool guided)
      : ChainStrategy(tools, decomposition, step), plan_(std::move(plan)), sampler_(*plan_), guided_(guided) {
    if (charts().empty()) notes_.push_back("rlg closes the loops numerically, because " + *decomposition->whyNoChart());
  }

  std::vector<std::string> notes() const override { return notes_; }

  bool sample(Random& random, StateRef out) override {
    return sampler_.sample(random, out) && (!charts().empty() || project(out));
  }

  bool sampleTarget(Random& random, StateRef out) override {
    return guided_ ? sample(random, out) : ChainStrategy::sampleTarget(random, out);
  }

 private:
  std::shared_ptr<const SamplingPlan> plan_;
  LoopSampler sampler_;
  bool guided_;
  std::vector<std::string> notes_;
};

StrategyMaker prepare(const Mechanism& mechanism, const Parameters& parameters) {
  const auto decomposition = std::make_shared<const ik::Decomposition>(mechanism, ik::Decomposition::Options());
  const bool guided = parameters.choice("sampling") == "guided";
  const Guidance guidance = !guided                       ? Guidance::None
                            : parameters.flag("platform") ? Guidance::AllLoops
                                                          : Guidance::OwnLoop;
  const auto& charts = decomposition->charts();
  const auto plan = std::make_shared<const SamplingPlan>(
      planSampling(decomposition->loops(), charts.empty() ? ik::Chart() : charts.front(), guidance));
  const double step = ChainStrategy::stepFor(decomposition->loops(), parameters);
  return [=](const Strategy::Tools& tools) {
    return std::make_unique<RandomLoopGenerator>(tools, decomposition, plan, step, guided);
  };
}

std::optional<std::string> whyNot(const Mechanism& mechanism) {
  const bool loopsListed = !ik::findLoops(mechanism, mechanism.closures).loops.empty();
  if (loopsListed && ChainStrategy::canProject(mechanism)) return std::nullopt;
  return ik::Decomposition(mechanism, {.charts = 1}).whyNoChart();
}

}  // namespace

StrategyInfo randomLoopGeneratorStrategy() {
  using enum ParameterSpec::Type;
  return {"rlg",
          "Random loop generator",
          "Draws each joint only from values that leave its loops able to close, so that few samples are wasted.",
          {stepParameter(),
           {.key = "sampling",
            .description = "Draws the active joints from their closure ranges or, for comparison, from their limits.",
            .type = Choice,
            .defaultValue = "guided",
            .choices = {"guided", "uniform"}},
           {"platform", "Draws a platform's pose within reach of all its legs at once, and not loop by loop.", Flag,
            "true"}},
          whyNot,
          prepare};
}

}  // namespace loopwright
