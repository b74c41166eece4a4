#include "core/strategies/rd/shape_sampler.h"

#include <limits>

namespace loopwright::rd {
namespace {

Vector3 randomDirection(Random& random, bool planar) {
  const double angle = random.uniform(-kPi, kPi), z = planar ? 0 : random.uniform(-1, 1), level = std::sqrt(1 - z * z);
  return {level * std::cos(angle), level * std::sin(angle), z};
}

}  // namespace

ShapeSampler::ShapeSampler(const Space& space)
    : space_(space), triangles_(space.tree.steps.size()), nodes_(3 * space.graph.nodeCount) {
  // A batch ends before the first step that needs a node which the batch itself places.
  const LinkTree& tree = space.tree;
  std::vector<int> firstNeed(space.graph.nodeCount, std::numeric_limits<int>::max());
  for (int end = static_cast<int>(tree.steps.size()), i = end - 1; i >= 0; --i) {
    const LinkTree::Step& step = tree.steps[i];
    if (step.kind == LinkTree::Step::Kind::Triangle) {
      end = std::min(end, firstNeed[step.apex]);
      const int batch = std::min(end - i, TriangleBatch::kSize);
      triangles_[i] = {step.from, step.to, step.apex, batch, tree.links[step.left].reach, tree.links[step.right].reach};
    } else {
      end = i;
    }
    firstNeed[step.from] = firstNeed[step.to] = i;
  }
}

Vector3 ShapeSampler::node(int index, int lane) const {
  return {nodes_[3 * index].lane[lane], nodes_[3 * index + 1].lane[lane], nodes_[3 * index + 2].lane[lane]};
}

void ShapeSampler::setNode(int index, int lane, const Vector3& position) {
  for (int axis = 0; axis < 3; ++axis) nodes_[3 * index + axis].lane[lane] = position[axis];
}

void ShapeSampler::give(int lane, const NodesView& nodes) {
  for (const int index : space_.given) setNode(index, lane, nodes.col(index));
}

int ShapeSampler::swingOrSpan(int index, int lane, Random& random, Attempt& attempt) {
  const LinkTree::Step& step = space_.tree.steps[index];
  const LengthRange& reach = space_.tree.links[step.link].reach;
  const Vector3 from = node(step.from, lane);
  if (step.kind == LinkTree::Step::Kind::Swing) {
    const double length = random.uniform(reach.shortest, reach.longest);
    setNode(step.to, lane, from + length * randomDirection(random, space_.graph.dimension == 2));
  } else if (!fits(reach, (node(step.to, lane) - from).norm())) {
    // The steps just before an ear placed its ends. Go back farther each time that it fails again.
    const int farther = std::min(static_cast<int>(triangles_.size()), attempt.retreat + 1 + attempt.retreat / 2);
    attempt.retreat = index > attempt.stuckAt ? 1 : farther;
    attempt.stuckAt = std::max(attempt.stuckAt, index);
    attempt.redraws -= attempt.retreat;
    return attempt.redraws < 0 ? -1 : std::max(0, index - attempt.retreat);
  }
  return index + 1;
}

void ShapeSampler::draw(Random& random, const Lanes& freeSteps, Alive& alive) {
  const int count = static_cast<int>(triangles_.size());
  std::array<Attempt, kLanes> attempts;
  attempts.fill({space_.tree.ears == 0 ? 0 : 8 * count});
  batch_.freeSteps = freeSteps;
  double(&resume)[kLanes] = batch_.resume.lane;
  for (int lane = 0; lane < kLanes; ++lane) {
    resume[lane] = alive[lane] ? 0 : count;
    for (auto& word : batch_.generator) word[lane] = random.next();
  }
  // Lanes that have to go back do so first, while the others wait for them.
  for (int i = static_cast<int>(std::ranges::min(resume)); i < count;) {
    if (triangles_[i].batch > 0) {
      batch_.draw(&triangles_[i], i, space_.graph.dimension == 2, nodes_.data());
      i += triangles_[i].batch;
      continue;
    }
    for (int lane = 0; lane < kLanes; ++lane) {
      if (resume[lane] > i) continue;
      const int next = swingOrSpan(i, lane, random, attempts[lane]);
      alive[lane] = next >= 0;
      resume[lane] = alive[lane] ? next : count;
    }
    i = static_cast<int>(std::ranges::min(resume));
  }
}

void ShapeSampler::copyTo(double* out, size_t stride) const {
  // In blocks that stay in the nearest cache while each lane is taken from them.
  constexpr size_t kBlock = 64;
  for (size_t first = 0; first < nodes_.size(); first += kBlock) {
    const size_t end = std::min(first + kBlock, nodes_.size());
    for (int lane = 0; lane < kLanes; ++lane)
#pragma GCC unroll 8
      for (size_t i = first; i < end; ++i) out[lane * stride + i] = nodes_[i].lane[lane];
  }
}

}  // namespace loopwright::rd
