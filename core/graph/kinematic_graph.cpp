#include "core/graph/kinematic_graph.h"

#include <numeric>

namespace loopwright::kg {

ArmConfig KinematicGraph::drawIn(int vertex, Random& random) const {
  constexpr int kAttempts = 12;
  const ArmConfig centre = centreOf(vertex);
  const ArmConfig reach = vertices[vertex].extent.cast<double>() + grid.steps() / 2;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    ArmConfig q = centre;
    for (int i = 0; i < chain.jointCount(); ++i) q[i] += random.uniform(-reach[i], reach[i]);
    if (vertexAt(q) == vertex) return grid.inside(q);
  }
  return centre;
}

float KinematicGraph::greatestManipulability() const {
  return std::ranges::max_element(vertices, {}, &Vertex::manipulability)->manipulability;
}

void KinematicGraph::link(const std::vector<std::uint32_t>& counts, const std::vector<std::uint32_t>& earlier) {
  firstNeighbour.assign(counts.size() + 1, 0);
  std::ranges::copy(counts, firstNeighbour.begin() + 1);
  for (const std::uint32_t other : earlier) ++firstNeighbour[other + 1];
  std::partial_sum(firstNeighbour.begin(), firstNeighbour.end(), firstNeighbour.begin());
  adjacent.resize(2 * earlier.size());
  std::vector<std::uint32_t> next = firstNeighbour;
  auto other = earlier.begin();
  for (std::uint32_t vertex = 0; vertex < counts.size(); ++vertex)
    for (std::uint32_t k = 0; k < counts[vertex]; ++k, ++other) {
      adjacent[next[vertex]++] = *other;
      adjacent[next[*other]++] = vertex;
    }
}

}  // namespace loopwright::kg
