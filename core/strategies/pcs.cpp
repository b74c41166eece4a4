#include "core/strategies/pcs.h"

#include <fmt/format.h>

#include "core/strategies/chains/chain_strategy.h"
#include "core/strategies/chains/loop_sampler.h"

namespace loopwright {
namespace {

using Plans = std::vector<SamplingPlan>;

class PassiveChainsSwap : public ChainStrategy {
 public:
  PassiveChainsSwap(const Tools& tools, std::shared_ptr<const ik::Decomposition> decomposition,
                    std::shared_ptr<const Plans> plans, double step, int wanted)
      : ChainStrategy(tools, std::move(decomposition), step),
        plans_(std::move(plans)),
        samplers_(plans_->begin(), plans_->end()),
        wanted_(wanted) {}

  std::vector<std::string> notes() const override {
    if (wanted_ <= std::ssize(charts())) return {};
    return {fmt::format("pcs uses {} of the {} passive chains asked for: the mechanism has no more with a closed form",
                        charts().size(), wanted_)};
  }

  bool sample(Random& random, StateRef out) override {
    return samplers_[random.index(static_cast<int>(samplers_.size()))].sample(random, out);
  }

 private:
  std::shared_ptr<const Plans> plans_;
  std::vector<LoopSampler> samplers_;
  int wanted_;
};

StrategyMaker prepare(const Mechanism& mechanism, const Parameters& parameters) {
  const int wanted = parameters.integer("chains");
  const auto decomposition = std::make_shared<const ik::Decomposition>(mechanism, ik::Decomposition::Options{wanted});
  const auto plans = std::make_shared<Plans>();
  for (const ik::Chart& chart : decomposition->charts())
    plans->push_back(planSampling(decomposition->loops(), chart, Guidance::None));
  const double step = ChainStrategy::stepFor(decomposition->loops(), parameters);
  return [=](const Strategy::Tools& tools) {
    return std::make_unique<PassiveChainsSwap>(tools, decomposition, plans, step, wanted);
  };
}

}  // namespace

std::optional<std::string> whyNoPassiveChains(const Mechanism& mechanism) {
  return ik::Decomposition(mechanism, {.charts = 1}).whyNoChart();
}

StrategyInfo passiveChainsSwapStrategy() {
  return {"pcs",
          "Passive chains swap",
          "Closes the loops by closed-form inverse kinematics, and swaps the chain that it solves to get past "
          "singularities.",
          {stepParameter(),
           {"chains", "How many passive chains to swap between; with several loops, how many choices of one for each.",
            ParameterSpec::Type::Integer, "auto", 1, 1000}},
          whyNoPassiveChains,
          prepare};
}

}  // namespace loopwright
