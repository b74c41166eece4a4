#include <Eigen/Cholesky>

#include "core/base/deadline.h"
#include "core/model/closure.h"
#include "core/model/joint_space.h"
#include "tests/benchmarks/baselines.h"

namespace loopwright::test {
namespace {

constexpr double kStep = 0.05;
constexpr size_t kStepsPerNode = 10;

struct Node {
  Config q;
  int parent = -1;
  Path steps;  ///< From just after the parent up to `q`.
};
using Tree = std::vector<Node>;

struct Growth {
  int newest = -1;
  bool arrived = false;
};

Growth grow(const PlainProblem& problem, Tree& tree, const Config& target, double range, bool targetIsValid) {
  const auto distance = [&](const Node& node) { return (node.q - target).squaredNorm(); };
  int parent = static_cast<int>(std::ranges::min_element(tree, {}, distance) - tree.begin());
  Config q = tree[parent].q;
  Path steps;
  Growth growth;
  const auto keep = [&] {
    tree.push_back({steps.back(), parent, steps});
    parent = growth.newest = static_cast<int>(tree.size()) - 1;
    steps.clear();
  };
  for (double travelled = 0; travelled < range;) {
    const double left = (target - q).norm();
    if (left < kStep) {
      growth.arrived = targetIsValid;
      if (targetIsValid) steps.push_back(target);
      break;
    }
    Config next = q + (target - q) * (kStep / left);
    if (!problem.close(next, 1e-7) || (next - q).norm() > 2 * kStep || (target - next).norm() > left - kStep / 10 ||
        !problem.isValid(next))
      break;
    travelled += (next - q).norm();
    steps.push_back(q = next);
    if (steps.size() == kStepsPerNode) keep();
  }
  if (steps.size() >= 2 || growth.arrived) keep();
  return growth;
}

Path toRoot(const Tree& tree, int node) {
  Path path;
  for (; node >= 0; node = tree[node].parent)
    path.insert(path.end(), tree[node].steps.rbegin(), tree[node].steps.rend());
  return path;
}

}  // namespace

Config PlainProblem::draw(Random& random) const {
  Config q(mechanism.jointCount());
  for (int i = 0; i < q.size(); ++i)
    q[i] = random.uniform(std::max(mechanism.joints[i].lower, -kPi), std::min(mechanism.joints[i].upper, kPi));
  return q;
}

bool PlainProblem::close(Config& q, double tolerance) const {
  Eigen::VectorXd residual;
  Eigen::MatrixXd jacobian;
  for (int iteration = 0; iteration < 50; ++iteration) {
    const FramePoses poses = forwardKinematics(mechanism, q);
    closureResidual(mechanism.closures, poses, residual);
    if (residual.norm() < tolerance) return true;
    closureJacobian(mechanism, mechanism.closures, poses, jacobian);
    Eigen::MatrixXd normal = jacobian * jacobian.transpose();
    normal.diagonal().array() += 1e-12;
    const Config move = jacobian.transpose() * normal.ldlt().solve(residual);
    q -= move / std::max(1.0, move.norm());
  }
  return false;
}

bool PlainProblem::isValid(const Config& q) const {
  return withinLimits(mechanism, q) && judge_.isFree(forwardKinematics(mechanism, q));
}

BaselineRun runTextbook(const PlainProblem& problem, double range, double timeout, Random& random) {
  const Stopwatch watch;
  std::array<Tree, 2> trees{Tree{{problem.start, -1, {problem.start}}}, Tree{{problem.goal, -1, {problem.goal}}}};
  for (int round = 0; watch.seconds() < timeout; ++round) {
    const int side = (trees[0].size() > trees[1].size()) != (round % 4 == 0) ? 1 : 0;
    std::array<int, 2> ends{};
    ends[side] = grow(problem, trees[side], problem.draw(random), range, false).newest;
    if (ends[side] < 0) continue;
    const Growth other = grow(problem, trees[1 - side], trees[side][ends[side]].q, HUGE_VAL, true);
    if (!other.arrived) continue;
    ends[1 - side] = other.newest;
    Path path = toRoot(trees[0], ends[0]);
    std::ranges::reverse(path);
    std::ranges::copy(toRoot(trees[1], ends[1]), std::back_inserter(path));
    return {watch.seconds(), path};
  }
  return {watch.seconds(), {}};
}

}  // namespace loopwright::test
