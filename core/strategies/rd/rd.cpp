#include "core/strategies/rd/rd.h"

#include "core/strategies/rd/strategy.h"

namespace loopwright {
namespace {

constexpr double kDefaultStep = 0.3;

StrategyMaker prepare(const Mechanism& mechanism, const Parameters& parameters) {
  return [step = parameters.real("step", kDefaultStep), smoothShare = parameters.real("smooth_share"),
          figures =
              std::make_shared<const std::vector<rd::Figure>>(rd::figuresOf(mechanism))](const Strategy::Tools& tools) {
    return std::make_unique<rd::ReachableDistance>(tools, figures, step, smoothShare);
  };
}

}  // namespace

StrategyInfo reachableDistanceStrategy() {
  ParameterSpec step = stepParameter();
  step.description =
      "Spacing of the contact tests while searching, in about bar lengths; the path is proven whatever it is.";
  return {"rd",
          "Reachable distance",
          "Chooses distances across a linkage instead of joint angles, so every sample closes, whatever its size.",
          {step,
           {"smooth_share",
            "How many of the samples are smooth curves, which touch themselves far less; 0 is the paper's way.",
            ParameterSpec::Type::Real, "0.5", 0, 1}},
          rd::whyNoFigures,
          prepare};
}

}  // namespace loopwright
