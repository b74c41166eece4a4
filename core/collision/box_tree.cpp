#include "core/collision/box_tree.h"

#include <Eigen/Eigenvalues>
#include <numeric>
#include <span>

namespace loopwright {
namespace {

/// Round a voxel of this half size at each point.
OrientedBox boxAlong(const Matrix3& axes, const std::vector<Vector3>& points, const Vector3& voxelHalf) {
  Bounds extent;
  for (const Vector3& point : points) extent.extend(axes.transpose() * point);
  OrientedBox box;
  box.pose << axes, axes * extent.center();
  box.half = extent.sizes() / 2 + axes.transpose().cwiseAbs() * voxelHalf;
  return box;
}

double surface(const OrientedBox& box) {
  return box.half.x() * box.half.y() + box.half.z() * (box.half.x() + box.half.y());
}

Matrix3 principalAxes(const std::vector<Vector3>& points) {
  Vector3 mean = Vector3::Zero();
  for (const Vector3& point : points) mean += point / static_cast<double>(points.size());
  Matrix3 spread = Matrix3::Zero();
  for (const Vector3& point : points) spread += (point - mean) * (point - mean).transpose();
  Eigen::SelfAdjointEigenSolver<Matrix3> solver;
  Matrix3 axes = solver.computeDirect(spread).eigenvectors();
  axes.col(0) = axes.col(1).cross(axes.col(2));
  const Eigen::Quaterniond rotation(axes);
  // Through a quaternion, so that the axes are square even where the solver's are not.
  return rotation.coeffs().allFinite() && rotation.norm() > 0.1 ? rotation.normalized().toRotationMatrix()
                                                                : Matrix3::Identity();
}

Matrix3 triangleAxes(const std::vector<Vector3>& corners) {
  Vector3 longest = Vector3::Zero();
  for (int i = 0; i < 3; ++i) {
    const Vector3 edge = corners[(i + 1) % 3] - corners[i];
    if (edge.squaredNorm() > longest.squaredNorm()) longest = edge;
  }
  if (longest.squaredNorm() == 0) return Matrix3::Identity();
  const Vector3 normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
  const Matrix3 basis = basisWithZ(longest.normalized());
  return basis * rotationAbout(Vector3::UnitZ(), std::atan2(normal.dot(basis.col(1)), normal.dot(basis.col(0))));
}

OrientedBox boxAround(const std::vector<Vector3>& points, const Vector3& voxelHalf) {
  if (points.size() == 3 && voxelHalf.isZero(0)) return boxAlong(triangleAxes(points), points, voxelHalf);
  // Machined parts are often square to their own frame, whatever their principal axes.
  const OrientedBox square = boxAlong(Matrix3::Identity(), points, voxelHalf);
  if (points.size() == 1) return square;
  const OrientedBox principal = boxAlong(principalAxes(points), points, voxelHalf);
  return surface(principal) < surface(square) ? principal : square;
}

class Builder {
 public:
  explicit Builder(BoxTree& tree) : tree_(tree), order_(tree.pieces.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    for (const Piece& piece : tree.pieces)
      centres_.push_back(std::visit([](const auto& shape) { return shape.inside(); }, piece));
  }

  void run() {
    const Run all = fitted(order_);
    tree_.root = all.box;
    addNode(all);
  }

 private:
  struct Run {
    std::span<int> pieces;
    OrientedBox box;
  };

  Run fitted(std::span<int> pieces) {
    points_.clear();
    Vector3 voxelHalf = Vector3::Zero();
    for (const int piece : pieces) {
      if (const auto* triangle = std::get_if<Triangle>(&tree_.pieces[piece])) {
        points_.insert(points_.end(), triangle->corners.begin(), triangle->corners.end());
      } else {
        points_.push_back(centres_[piece]);
        voxelHalf = voxelHalf.cwiseMax(std::get<Rounded>(tree_.pieces[piece]).half);
      }
    }
    return {pieces, boxAround(points_, voxelHalf)};
  }

  /// Halves the pieces across the side of their box along which their centres spread the most.
  std::pair<Run, Run> split(const Run& run) {
    const Matrix3 axes = run.box.pose.leftCols<3>();
    Bounds spread;
    for (const int piece : run.pieces) spread.extend(axes.transpose() * centres_[piece]);
    int side = 0;
    spread.sizes().maxCoeff(&side);
    const Vector3 axis = axes.col(side);
    const auto position = [&](int piece) { return centres_[piece].dot(axis); };
    const size_t count = run.pieces.size();
    // At the middle of the space, which parts large triangles from fine detail, but never very unevenly.
    const auto below = static_cast<size_t>(
        std::ranges::count_if(run.pieces, [&](int piece) { return position(piece) < spread.center()[side]; }));
    const size_t cut = std::clamp(below, (count + 7) / 8, count - (count + 7) / 8);
    std::ranges::nth_element(run.pieces, run.pieces.begin() + static_cast<long>(cut), {}, position);
    return {fitted(run.pieces.first(cut)), fitted(run.pieces.subspan(cut))};
  }

  std::vector<Run> childrenOf(const Run& parent) {
    std::vector<Run> children;
    if (parent.pieces.size() <= kLanes) {
      for (size_t i = 0; i < parent.pieces.size(); ++i) children.push_back(fitted(parent.pieces.subspan(i, 1)));
      return children;
    }
    const auto need = [](const Run& run) {
      return run.pieces.size() == 1 ? -1 : surface(run.box) * static_cast<double>(run.pieces.size());
    };
    for (children.push_back(parent); children.size() < kLanes;) {
      Run& largest = *std::ranges::max_element(children, {}, need);
      const auto [first, second] = split(largest);
      largest = first;
      children.push_back(second);
    }
    return children;
  }

  int addNode(const Run& run) {
    const int index = static_cast<int>(tree_.nodes.size());
    tree_.nodes.emplace_back();
    for (const Run& child : childrenOf(run)) {
      const int reference = child.pieces.size() == 1 ? ~child.pieces[0] : addNode(child);
      BoxTree::Node& node = tree_.nodes[index];
      node.boxes.set(node.count, child.box);
      node.children[node.count++] = reference;
    }
    return index;
  }

  BoxTree& tree_;
  std::vector<int> order_;
  std::vector<Vector3> centres_, points_;
};

}  // namespace

void BoxLanes::set(int lane, const OrientedBox& box) {
  const double roundOff = 2e-6 * (box.half.sum() + box.pose.col(3).lpNorm<1>());
  for (int i = 0; i < 12; ++i) pose[i][lane] = static_cast<float>(box.pose(i));
  for (int i = 0; i < 3; ++i) half[i][lane] = static_cast<float>(box.half[i] + roundOff);
}

BoxTree::BoxTree(std::vector<Piece> allPieces) : pieces(std::move(allPieces)) { Builder(*this).run(); }

}  // namespace loopwright
