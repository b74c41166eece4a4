#include "core/graph/grid.h"

namespace loopwright::kg {

Grid::Grid(const ArmChain& chain, const GridIndex& counts) : jointCount_(chain.jointCount()), counts_(counts) {
  moves_.push_back({});
  for (int i = 0; i < jointCount_; ++i) {
    const ArmChain::Joint& joint = chain.joints[i];
    wraps_[i] = joint.wraps;
    lower_[i] = joint.lower;
    upper_[i] = joint.upper;
    steps_[i] = stepOf(joint, counts[i]);
    for (GridIndex move : std::vector(moves_))
      for (const int way : {-1, 1}) {
        move[i] = way;
        moves_.push_back(move);
      }
  }
  moves_.erase(moves_.begin());
  std::ranges::sort(moves_);
  for (const GridIndex& move : moves_) offsets_.push_back(nodeAt(move));
}

bool Grid::shift(GridIndex& at, const GridIndex& move) const {
  for (int i = 0; i < jointCount_; ++i) {
    at[i] += move[i];
    if (at[i] >= 0 && at[i] < counts_[i]) continue;
    if (!wraps_[i]) return false;
    at[i] -= move[i] * counts_[i];
  }
  return true;
}

ArmConfig Grid::inside(ArmConfig q) const {
  for (int i = 0; i < kMostJoints; ++i) q[i] = wraps_[i] ? wrapAngle(q[i]) : std::clamp(q[i], lower_[i], upper_[i]);
  return q;
}

Node Grid::rounded(const ArmConfig& q, const ArmConfig& bias) const {
  const ArmConfig within = inside(q);
  GridIndex at{};
  for (int i = 0; i < jointCount_; ++i) {
    const int index = static_cast<int>((within[i] - lower_[i]) / steps_[i] + bias[i]);
    at[i] = wraps_[i] ? index % counts_[i] : std::min(index, counts_[i] - 1);
  }
  return nodeAt(at);
}

std::vector<Node> Grid::corners(const ArmConfig& q) const {
  std::vector<Node> nodes;
  nodes.reserve(size_t{1} << jointCount_);
  for (int corner = 0; corner < 1 << jointCount_; ++corner)
    nodes.push_back(rounded(q, ArmConfig(corner & 1, (corner >> 1) & 1, corner >> 2)));
  return nodes;
}

}  // namespace loopwright::kg
