#include "core/strategies/chains/loop_sampler.h"

#include "core/base/flatten.h"
#include "core/ik/turns.h"

namespace loopwright {
namespace {

/// How often a stage draws anew before the one that it depends on does.
constexpr int kTriesPerStage = 8;
// An attempt gives up after this many draws, so that the caller can look at the clock.
constexpr int kLeastEffort = 100'000, kEffortPerVariable = 20;
// Left to itself, a long loop wanders off until all that is left of it must lie straight. Of some values from the
// closure range, such a loop takes the one that leads back, whenever its ends are farther apart than is typical.
constexpr int kLongLoop = 40, kCandidates = 4;

double drawFrom(const Intervals& range, Random& random) {
  double length = 0;
  for (const Interval& piece : range) length += piece.upper - piece.lower;
  double along = length * random.uniform();
  for (const Interval& piece : range) {
    if (piece.lower + along <= piece.upper) return piece.lower + along;
    along -= piece.upper - piece.lower;
  }
  return range.back().upper;
}

}  // namespace

LoopSampler::LoopSampler(const SamplingPlan& plan)
    : plan_(plan), ends_(plan.tests.empty() ? 0 : plan.roots.size()), tries_(plan.stages.size()) {}

LOOPWRIGHT_FLATTEN Vector3 LoopSampler::centreSeen(const ReachTest& test, const ConfigView& values) {
  const ik::Loop& loop = plan_.set->loops[test.loop];
  const auto joint = [&](int index) -> const ik::LoopJoint& { return loop.at(plan_.roots[test.loop] + index); };
  Ends& ends = ends_[test.loop];
  if (ends.round != round_)
    ends = {round_, 0, loop.size() - 1, Pose::Identity(), joint(loop.size() - 1).toNext.inverse()};
  for (; ends.front < test.front; ++ends.front)
    joint(ends.front).pass(ends.beforeFront, joint(ends.front).amount(values));
  for (; ends.back > test.back; --ends.back) {
    joint(ends.back).move(ends.afterBack, -joint(ends.back).amount(values));
    ends.afterBack = ends.afterBack * joint(ends.back - 1).toNext.inverse();
  }
  const Pose& own = test.backward ? ends.afterBack : ends.beforeFront;
  const Pose& other = test.backward ? ends.beforeFront : ends.afterBack;
  return own.linear().transpose() * (other * test.centre - own.translation());
}

void LoopSampler::findRange(const SamplingPlan::Draw& draw, const ConfigView& values) {
  const Joint& variable = plan_.set->variables[draw.variable];
  const Interval usual{variable.drawLower, variable.drawUpper};
  // The shells bound a slide that has no limits.
  range_.assign(1, variable.type == JointType::Prismatic ? Interval{variable.lower, variable.upper} : usual);
  for (int i = draw.firstTest; i < draw.firstTest + draw.testCount && !range_.empty(); ++i)
    plan_.tests[i].narrow(centreSeen(plan_.tests[i], values), range_, scratch_);
  if (!range_.empty() && !std::isfinite(range_.back().upper - range_.front().lower)) range_.assign(1, usual);
}

Intervals LoopSampler::rangeOf(const SamplingPlan::Draw& draw, const ConfigView& values) {
  ++round_;
  findRange(draw, values);
  return range_;
}

bool LoopSampler::drawStage(const SamplingPlan::Stage& stage, Random& random, ConfigRef values) {
  ++round_;
  for (const SamplingPlan::Draw& draw : stage.draws) {
    findRange(draw, values);
    if (range_.empty()) return false;
    double& value = values[draw.variable];
    value = drawFrom(range_, random);
    if (draw.testCount == 0) continue;
    const ReachTest& test = plan_.tests[draw.firstTest];
    if (plan_.set->loops[test.loop].size() <= kLongLoop) continue;
    const Vector3 centre = centreSeen(test, values);
    for (int i = 1; i < kCandidates && centre.squaredNorm() > test.shell.squares; ++i) {
      const double other = drawFrom(range_, random);
      if (test.distanceAt(centre, other) < test.distanceAt(centre, value)) value = other;
    }
  }
  return true;
}

bool LoopSampler::closeLoop(const ik::PassiveChain& chain, Random& random, ConfigRef values) const {
  for (const int variable : chain.variables) values[variable] = 0;
  const ik::Task task = chain.taskAt(values);
  const auto pickTurn = [&](int variable) {
    const ik::TurnCopies copies(plan_.set->variables[variable], values[variable]);
    if (copies.count() > 0) values[variable] = copies[random.index(copies.count())];
    return copies.count() > 0;
  };
  const unsigned shuffle = random.index(ik::kMostBranches);
  for (unsigned i = 0; i < ik::kMostBranches; ++i) {
    const unsigned label = i ^ shuffle;
    if ((label & ~chain.form.branchBits) != 0) continue;
    if (chain.solve(task, label, values) && std::ranges::all_of(chain.variables, pickTurn)) return true;
  }
  return false;
}

int LoopSampler::stageToRepeat(int failed) {
  int stage = failed;
  while (plan_.stages[stage].parent >= 0 && (plan_.stages[stage].draws.empty() || ++tries_[stage] > kTriesPerStage)) {
    tries_[stage] = 0;
    stage = plan_.stages[stage].parent;
  }
  return stage;
}

bool LoopSampler::sample(Random& random, ConfigRef values) {
  std::ranges::fill(tries_, 0);
  std::int64_t effort = kLeastEffort + static_cast<std::int64_t>(kEffortPerVariable) * plan_.set->variableCount();
  for (int index = 0; index < std::ssize(plan_.stages);) {
    const SamplingPlan::Stage& stage = plan_.stages[index];
    effort -= std::ssize(stage.draws) + 1;
    const bool drawn = drawStage(stage, random, values);
    if (drawn && (!stage.chain || closeLoop(*stage.chain, random, values))) {
      ++index;
      continue;
    }
    index = stageToRepeat(index);
    if (effort < 0 || plan_.stages[index].draws.empty() || (drawn && index == 0)) return false;
  }
  for (const int variable : plan_.outsideLoops) {
    const Joint& joint = plan_.set->variables[variable];
    values[variable] = random.uniform(joint.drawLower, joint.drawUpper);
  }
  return true;
}

}  // namespace loopwright
