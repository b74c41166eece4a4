#include "core/ik/passive_chain.h"

#include "core/base/flatten.h"

namespace loopwright::ik {
namespace {

/// A scaled factor under this is rounding. At a fold that is the square root of a double's.
constexpr double kOnSingularity = 1e-7;

}  // namespace

LOOPWRIGHT_FLATTEN Axes PassiveChain::axesAt(const ConfigView& values) const {
  Axes axes;
  Pose frame = Pose::Identity();
  const int end = last();
  for (int position = first(), next = 0;; ++position) {
    const LoopJoint& joint = loop->at(position);
    if (position == positions[next]) axes[next++] = joint.axisIn(frame);
    if (position == end) return axes;
    joint.pass(frame, joint.amount(values));
  }
}

LOOPWRIGHT_FLATTEN Task PassiveChain::taskAt(const ConfigView& values, const Pose* lastLink) const {
  Task task;
  Pose frame = Pose::Identity();
  const int count = form.axisCount(), end = first() + loop->size();
  for (int position = first(), next = 0; position < end; ++position) {
    const LoopJoint& joint = loop->at(position);
    if (next < count && position == positions[next]) {
      task.axes[next++] = joint.axisIn(frame);
    } else {
      joint.move(frame, joint.amount(values));
    }
    const Pose& link = lastLink != nullptr && position == loop->size() - 1 ? *lastLink : joint.toNext;
    frame.matrix() = frame.matrix() * link.matrix();
  }
  task.motion = frame.inverse();
  return task;
}

bool PassiveChain::solve(const Task& task, unsigned label, ConfigRef values, double tolerance) const {
  const int count = form.axisCount();
  AxisValues amounts{};
  for (int i = 0; i < count; ++i) {
    const LoopJoint& joint = loop->at(positions[i]);
    if (joint.variable >= 0) amounts[i] = joint.multiplier * values[joint.variable];
  }
  if (!ik::solve(form, task, label, tolerance, amounts)) return false;
  for (int i = 0; i < count; ++i) {
    const LoopJoint& joint = loop->at(positions[i]);
    if (joint.variable < 0) continue;
    const double change = joint.multiplier * amounts[i] - values[joint.variable];
    values[joint.variable] += task.axes[i].slides ? change : wrapAngle(change);
  }
  return true;
}

std::vector<Config> PassiveChain::allBranches(const Task& task, const ConfigView& values, double tolerance) const {
  std::vector<Config> distinct;
  Config solution;
  const auto same = [&](const Config& other) {
    return std::ranges::all_of(variables, [&](int i) { return std::abs(wrapAngle(solution[i] - other[i])) < 1e-6; });
  };
  for (unsigned label = 0; label < kMostBranches; ++label) {
    if ((label & ~form.branchBits) != 0) continue;
    solution = values;
    if (solve(task, label, solution, tolerance) && std::ranges::none_of(distinct, same)) distinct.push_back(solution);
  }
  return distinct;
}

Factors PassiveChain::factorsAt(const ConfigView& values) const {
  Factors factors = factorsOf(form, axesAt(values));
  for (int i = 0; i < 3; ++i) factors[i] /= scales[i];
  return factors;
}

Branch PassiveChain::branchAt(const ConfigView& values) const {
  const Factors factors = factorsAt(values);
  Branch branch;
  for (int i = 0; i < 3; ++i) {
    if (factors[i] < 0) branch.label |= 1U << i;
    if (std::abs(factors[i]) < kOnSingularity) branch.singular |= 1U << i;
    branch.margin = std::min(branch.margin, std::abs(factors[i]));
  }
  return branch;
}

}  // namespace loopwright::ik
