#include <Eigen/SparseCholesky>

#include "core/model/linkage_shapes.h"

namespace loopwright {
namespace {

/// Levenberg-Marquardt on the bars' lengths. Its normal equations are as sparse as the linkage.
class Settler {
 public:
  Settler(const BarGraph& graph, int held) : graph_(graph), column_(graph.nodeCount), stops_(graph.bars.size(), -1) {
    for (const BarGraph::Anchor& anchor : graph.anchors) column_[anchor.node] = -1;
    if (held >= 0) column_[held] = -1;
    for (int& column : column_)
      if (column == 0) column = std::exchange(unknowns_, unknowns_ + graph.dimension);
  }

  bool run(Nodes& nodes) {
    constexpr int kMostIterations = 80;
    constexpr double kLeastDamping = 1e-12, kMostDamping = 1e4;
    double damping = kLeastDamping;
    for (int iteration = 0; iteration < kMostIterations && damping < kMostDamping; ++iteration) {
      if (isSettled(nodes, 1e-12)) return true;
      const Nodes trial = stepped(nodes, damping);
      const bool better = squaredError(trial) < squaredError(nodes);
      if (better) nodes = trial;
      damping = better ? std::max(damping / 10, kLeastDamping) : damping * 100;
    }
    return isSettled(nodes, 1e-10);
  }

 private:
  /// By how much a bar is too long. A prismatic one stays at a stop that it has once run into.
  double error(const Nodes& nodes, int index) const {
    const BarGraph::Bar& bar = graph_.bars[index];
    if (column_[bar.from] < 0 && column_[bar.to] < 0 && isAnchor(bar.from) && isAnchor(bar.to)) return 0;
    const double length = (nodes.col(bar.to) - nodes.col(bar.from)).norm();
    return length - (stops_[index] >= 0 ? stops_[index] : bar.length.clamp(length));
  }

  bool isAnchor(int node) const {
    return std::ranges::binary_search(graph_.anchors, node, {}, &BarGraph::Anchor::node);
  }

  double squaredError(const Nodes& nodes) const {
    double sum = 0;
    for (int i = 0; i < std::ssize(graph_.bars); ++i) sum += std::pow(error(nodes, i), 2);
    return sum;
  }

  bool isSettled(const Nodes& nodes, double share) const {
    const double roundOff = 1e-15 * nodes.cwiseAbs().maxCoeff();
    for (int i = 0; i < std::ssize(graph_.bars); ++i)
      if (!(std::abs(error(nodes, i)) <= share * graph_.bars[i].length.longest + roundOff)) return false;
    return true;
  }

  Nodes stepped(Nodes nodes, double damping) {
    const int dimension = graph_.dimension;
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::VectorXd downhill = Eigen::VectorXd::Zero(unknowns_);
    for (int i = 0; i < unknowns_; ++i) entries.emplace_back(i, i, damping);
    for (int i = 0; i < std::ssize(graph_.bars); ++i) {
      const BarGraph::Bar& bar = graph_.bars[i];
      const Vector3 along = nodes.col(bar.to) - nodes.col(bar.from), unit = along.normalized();
      const double excess = error(nodes, i);
      if (stops_[i] < 0 && (excess != 0 || bar.length.width() == 0)) stops_[i] = bar.length.clamp(along.norm());
      const Matrix3 block = unit * unit.transpose() * (stops_[i] < 0 ? 0 : 1);
      const int from = column_[bar.from], to = column_[bar.to];
      const auto addBlock = [&](int row, int column, double sign) {
        for (int k = 0; row >= 0 && column >= 0 && k < dimension * dimension; ++k)
          entries.emplace_back(row + k / dimension, column + k % dimension, sign * block(k / dimension, k % dimension));
      };
      addBlock(from, from, 1);
      addBlock(to, to, 1);
      addBlock(std::max(from, to), std::min(from, to), -1);
      if (from >= 0) downhill.segment(from, dimension) += excess * unit.head(dimension);
      if (to >= 0) downhill.segment(to, dimension) -= excess * unit.head(dimension);
    }
    Eigen::SparseMatrix<double> normal(unknowns_, unknowns_);
    normal.setFromTriplets(entries.begin(), entries.end());
    if (!std::exchange(ordered_, true)) solver_.analyzePattern(normal);
    solver_.factorize(normal);
    if (solver_.info() != Eigen::Success) return nodes;
    const Eigen::VectorXd step = solver_.solve(downhill);
    for (int node = 0; node < graph_.nodeCount; ++node)
      if (column_[node] >= 0) nodes.col(node).head(dimension) += step.segment(column_[node], dimension);
    return nodes;
  }

  const BarGraph& graph_;
  std::vector<int> column_;    // By node; -1 for one that stays.
  std::vector<double> stops_;  // By bar: the length that it is held to; -1 while it is free.
  int unknowns_ = 0;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver_;
  bool ordered_ = false;
};

}  // namespace

bool settle(const BarGraph& graph, Nodes& nodes, int held) { return Settler(graph, held).run(nodes); }

}  // namespace loopwright
