#include "core/strategies/chains/sampling_plan.h"

#include <span>

namespace loopwright {
namespace {

/// What is left of a loop while its active subchains grow from the root toward the passive one.
struct Remainder {
  OpenedLoop opened;
  int front = 0;
  int back = 0;

  bool frontOpen() const { return front < opened.firstInner(); }
  bool backOpen() const { return back > opened.lastInner(); }
  int variable(bool backward) const { return opened.joint(backward ? back : front).variable; }
};

class Scheduler {
 public:
  Scheduler(const ik::LoopSet& set, Guidance guidance)
      : set_(set),
        guidance_(guidance),
        setBy_(set.variables.size(), -1),
        loopsThrough_(set.variables.size()),
        remainders_(set.loops.size()) {
    plan_.set = &set;
    plan_.roots.resize(set.loops.size());
  }

  void open(const ik::Loop& loop, const ik::PassiveChain* chain) {
    if (guidance_ == Guidance::None || loop.size() < 3) return;
    // Without a passive chain, as many joints at the closure stand in for one.
    const int length = std::min(loop.planar ? 3 : 6, loop.size());
    const int last = chain ? chain->last() : std::max(loop.cut + (loop.closureIsJoint ? 1 : 0), length) - 1;
    const OpenedLoop opened(set_, loop, chain ? chain->first() : last + 1 - length, last);
    plan_.roots[loop.closure] = opened.root();
    remainders_[loop.closure].emplace(Remainder{opened, 0, loop.size() - 1});
    for (const ik::LoopJoint& joint : loop.joints)
      if (joint.variable >= 0) loopsThrough_[joint.variable].push_back(loop.closure);
  }

  void addStage(const ik::Loop& loop, const ik::PassiveChain* chain) {
    SamplingPlan::Stage& stage = plan_.stages.emplace_back();
    stage.chain = chain;
    for (const ik::LoopJoint& joint : loop.joints)
      if (joint.variable >= 0) stage.parent = std::max(stage.parent, setBy_[joint.variable]);
    if (remainders_[loop.closure]) drawSubchains(loop.closure);
    remainders_[loop.closure].reset();
    const std::span<const int> passive = chain ? std::span(chain->variables) : std::span<const int>();
    for (const ik::LoopJoint& joint : loop.joints)
      if (joint.variable >= 0 && setBy_[joint.variable] < 0 && std::ranges::count(passive, joint.variable) == 0)
        draw(joint.variable, loop.closure);
    // Only now: the ranges of other loops must not rest on joints that are yet to be solved.
    for (const int variable : passive) markSet(variable);
  }

  SamplingPlan finish() {
    for (int variable = 0; variable < set_.variableCount(); ++variable)
      if (setBy_[variable] < 0) plan_.outsideLoops.push_back(variable);
    return std::move(plan_);
  }

 private:
  void markSet(int variable) { setBy_[variable] = static_cast<int>(plan_.stages.size()) - 1; }

  /// Joints that have their values are rigid from then on.
  void skipKnown(Remainder& rest) const {
    while (rest.frontOpen() && setBy_[rest.variable(false)] >= 0) ++rest.front;
    while (rest.backOpen() && setBy_[rest.variable(true)] >= 0) --rest.back;
  }

  /// The two subchains in turn, except that a platform's joints go before those of its legs.
  void drawSubchains(int loop) {
    Remainder& rest = *remainders_[loop];
    const auto sharing = [&](bool side) { return loopsThrough_[rest.variable(side)].size(); };
    skipKnown(rest);
    for (bool backward = false; rest.frontOpen() || rest.backOpen(); backward = !backward) {
      if (!rest.frontOpen() || !rest.backOpen()) {
        backward = rest.backOpen();
      } else if (guidance_ == Guidance::AllLoops && sharing(!backward) > sharing(backward)) {
        backward = !backward;
      }
      draw(rest.variable(backward), loop);
      skipKnown(rest);
    }
  }

  void draw(int variable, int ownLoop) {
    const int firstTest = static_cast<int>(plan_.tests.size());
    // A joint with followers moves a loop in several places at once, which no shell describes.
    if (!set_.mimicked[variable]) {
      for (const int loop : loopsThrough_[variable])
        if (remainders_[loop] && (loop == ownLoop || guidance_ == Guidance::AllLoops))
          addTest(*remainders_[loop], variable);
    }
    plan_.stages.back().draws.push_back({variable, firstTest, static_cast<int>(plan_.tests.size()) - firstTest});
    markSet(variable);
  }

  void addTest(Remainder& rest, int variable) {
    skipKnown(rest);
    const bool forward = rest.frontOpen() && rest.variable(false) == variable;
    const bool backward = rest.backOpen() && rest.variable(true) == variable;
    if (forward || backward) plan_.tests.push_back(rest.opened.testFor(rest.front, rest.back, backward));
  }

  const ik::LoopSet& set_;
  Guidance guidance_;
  SamplingPlan plan_;
  std::vector<int> setBy_;
  std::vector<std::vector<int>> loopsThrough_;
  std::vector<std::optional<Remainder>> remainders_;
};

}  // namespace

SamplingPlan planSampling(const ik::LoopSet& set, const ik::Chart& chart, Guidance guidance) {
  Scheduler scheduler(set, guidance);
  const auto chainAt = [&](size_t i) { return chart.empty() ? nullptr : chart[i]; };
  const auto loopAt = [&](size_t i) { return chart.empty() ? &set.loops[i] : chart[i]->loop; };
  for (size_t i = 0; i < set.loops.size(); ++i) scheduler.open(*loopAt(i), chainAt(i));
  for (size_t i = 0; i < set.loops.size(); ++i) scheduler.addStage(*loopAt(i), chainAt(i));
  return scheduler.finish();
}

}  // namespace loopwright
