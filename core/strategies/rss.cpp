#include "core/strategies/rss.h"

#include "core/strategies/chains/chain_strategy.h"
#include "core/strategies/chains/loop_sampler.h"
#include "core/strategies/pcs.h"

namespace loopwright {
namespace {

constexpr int kScanPoints = 12, kBisections = 42;

/// One singularity of one passive chain.
struct Singularity {
  const ik::PassiveChain* chain = nullptr;
  int factor = 0;

  double at(const ConfigView& values) const { return chain->factorsAt(values)[factor]; }

  /// The variables that decide whether the chain is singular in this way.
  void findDeciding(ConfigRef values, std::vector<int>& deciding) const {
    deciding.clear();
    const double here = at(values);
    for (int position = chain->first(); position <= chain->last(); ++position) {
      const int variable = chain->loop->at(position).variable;
      if (variable < 0) continue;
      const double kept = std::exchange(values[variable], values[variable] + 0.7);
      if (std::abs(at(values) - here) > 1e-9) deciding.push_back(variable);
      values[variable] = kept;
    }
  }

  /// Moves one variable to the nearest value within its limits that makes the chain singular.
  bool moveOnto(int variable, const Joint& joint, ConfigRef values) const {
    const double start = values[variable];
    const double lower = joint.wraps ? start - kPi : joint.drawLower,
                 upper = joint.wraps ? start + kPi : joint.drawUpper;
    const auto negativeAt = [&](double value) {
      values[variable] = value;
      return at(values) < 0;
    };
    const double spacing = (upper - lower) / kScanPoints;
    std::optional<double> nearest;
    bool before = negativeAt(lower);
    for (int i = 1; i <= kScanPoints; ++i) {
      const bool after = negativeAt(lower + i * spacing);
      const double middle = lower + (i - 0.5) * spacing;
      if (std::exchange(before, after) != after && (!nearest || std::abs(middle - start) < std::abs(*nearest - start)))
        nearest = middle;
    }
    if (!nearest) return false;
    double root = *nearest, half = spacing / 2;
    const bool negativeBelow = negativeAt(root - half);
    for (int i = 0; i < kBisections; ++i) {
      half /= 2;
      root += negativeAt(root) == negativeBelow ? half : -half;
    }
    values[variable] = root;
    return true;
  }
};

class SingularitySampling : public ChainStrategy {
 public:
  SingularitySampling(const Tools& tools, std::shared_ptr<const ik::Decomposition> decomposition,
                      std::shared_ptr<const SamplingPlan> plan, double step, double gamma)
      : ChainStrategy(tools, std::move(decomposition), step),
        plan_(std::move(plan)),
        sampler_(*plan_),
        gamma_(gamma),
        bridge_(State::Constant(stateSize(), NAN)) {
    for (const ik::PassiveChain* chain : charts().front())
      for (int factor = 0; factor < 3; ++factor)
        if ((chain->form.branchBits >> factor & 1) != 0) singularities_.push_back({chain, factor});
  }

  bool sample(Random& random, StateRef out) override {
    if (!wantsBridge(random)) return sampler_.sample(random, out);
    return ChainStrategy::sampleTarget(random, out) && makeSingular(random, out);
  }

  bool sampleTarget(Random& random, StateRef out) override {
    ChainStrategy::sampleTarget(random, out);
    if (!wantsBridge(random)) return true;
    if (!makeSingular(random, out) || !checker().isFree(out)) return false;
    bridge_ = out;
    return true;
  }

  bool sampleNear(Random& random, const StateView& centre, double radius, StateRef out) override {
    if (!wantsBridge(random)) return ChainStrategy::sampleNear(random, centre, radius, out);
    out = centre;
    return makeSingular(random, out) && metric().distance(centre, out) <= 2 * radius;
  }

  /// A bridge is of use only when it is reached, so a tree goes all the way to it.
  Reach steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
              VectorList& trail) override {
    if (targetIsValid || target != bridge_) return ChainStrategy::steer(from, target, targetIsValid, range, trail);
    return std::min(ChainStrategy::steer(from, target, true, HUGE_VAL, trail), Reach::Advanced);
  }

 private:
  bool wantsBridge(Random& random) const { return !singularities_.empty() && random.chance(gamma_); }

  /// Puts a passive chain into a singularity, and closes the loops with the joints that do not decide it.
  bool makeSingular(Random& random, StateRef state) {
    const Singularity& singularity = singularities_[random.index(static_cast<int>(singularities_.size()))];
    singularity.findDeciding(state, deciding_);
    const auto ofClosure = [&](int variable) { return variable >= loops().jointCount; };
    if (deciding_.empty() || std::ranges::any_of(deciding_, ofClosure)) return false;
    const int variable = deciding_[random.index(static_cast<int>(deciding_.size()))];
    return singularity.moveOnto(variable, loops().variables[variable], state) && project(state, deciding_) &&
           singularity.chain->branchAt(state).singular != 0;
  }

  std::shared_ptr<const SamplingPlan> plan_;
  LoopSampler sampler_;
  double gamma_;
  std::vector<Singularity> singularities_;
  std::vector<int> deciding_;
  State bridge_;  ///< The last singular target.
};

StrategyMaker prepare(const Mechanism& mechanism, const Parameters& parameters) {
  const auto decomposition = std::make_shared<const ik::Decomposition>(mechanism, ik::Decomposition::Options{1});
  const auto plan = std::make_shared<const SamplingPlan>(
      planSampling(decomposition->loops(), decomposition->charts().at(0), Guidance::None));
  const double step = ChainStrategy::stepFor(decomposition->loops(), parameters), gamma = parameters.real("gamma");
  return [=](const Strategy::Tools& tools) {
    return std::make_unique<SingularitySampling>(tools, decomposition, plan, step, gamma);
  };
}

std::optional<std::string> whyNot(const Mechanism& mechanism) {
  if (!ChainStrategy::canProject(mechanism)) return "the mechanism has too many loops to find singular configurations";
  return whyNoPassiveChains(mechanism);
}

}  // namespace

StrategyInfo singularitySamplingStrategy() {
  return {
      "rss",
      "Random singularity sampling",
      "Solves one passive chain in closed form, and draws singular configurations as bridges between its branches.",
      {stepParameter(),
       {"gamma", "The probability that a sample is a singular configuration.", ParameterSpec::Type::Real, "0.2", 0, 1}},
      whyNot,
      prepare};
}

}  // namespace loopwright
