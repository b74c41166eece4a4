#include "core/planners/goals.h"

#include "core/model/joint_space.h"
#include "core/strategies/chains/loop_sampler.h"

namespace loopwright {
namespace {

/// Of all branches together, so that the list stays small for a mechanism of many joints.
constexpr int kMostListedValues = 1 << 17;
/// A closed form misses goals on a singularity of a rounded model, so one random attempt in so many is numerical.
constexpr int kNumericalEvery = 4;

}  // namespace

class GoalSampler::ClosedForm {
 public:
  ClosedForm(const Mechanism& mechanism, const Closure& pin, const Config& start)
      : decomposition_(mechanism, {1, {pin}}) {
    if (!exists()) return;
    const ik::LoopSet& set = decomposition_.loops();
    const ik::Chart& chart = decomposition_.charts().front();
    plan_ = planSampling(set, chart, Guidance::AllLoops);
    sampler_.emplace(plan_);
    values_ = set.valuesOf(start);
    listed_ = allSolutions(set, chart, values_, ik::Turns::Nearest, 1 + kMostListedValues / set.variableCount());
    std::ranges::stable_sort(listed_, std::greater(),
                             [&](const Config& goal) { return (goal.head(start.size()) - start).squaredNorm(); });
  }

  bool exists() const { return !decomposition_.charts().empty(); }
  bool hasListed() const { return !listed_.empty(); }

  bool draw(Random& random, ConfigRef q) {
    if (hasListed()) {
      values_ = listed_.back();
      listed_.pop_back();
    } else if (!sampler_->sample(random, values_)) {
      return false;
    }
    q = values_.head(q.size());
    return true;
  }

 private:
  ik::Decomposition decomposition_;
  SamplingPlan plan_;
  std::optional<LoopSampler> sampler_;
  Eigen::VectorXd values_;
  std::vector<Config> listed_;  ///< With the start's active joints; the nearest last.
};

GoalSampler::GoalSampler(const Mechanism& mechanism, const FrameGoal& goal, Config start)
    : mechanism_(mechanism),
      projector_(mechanism, {pinFrame(goal.frame, goal.position, goal.rotation)}),
      start_(std::move(start)),
      closedForm_(std::make_unique<ClosedForm>(mechanism, pinFrame(goal.frame, goal.position, goal.rotation), start_)) {
}

GoalSampler::~GoalSampler() = default;

bool GoalSampler::draw(Random& random, ConfigRef q) {
  // From the start first: that usually gives the goal on the start's own branch, with its redundant joints near.
  if (attempts_++ == 0) {
    q = start_;
    return projector_.project(q);
  }
  if (closedForm_->hasListed() || (closedForm_->exists() && attempts_ % kNumericalEvery != 0))
    return closedForm_->draw(random, q);
  drawJoints(mechanism_, random, q);
  return projector_.project(q);
}

}  // namespace loopwright
