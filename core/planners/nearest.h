#pragma once

#include <vector>

#include "core/strategies/metric.h"

namespace loopwright {

/// Nearest neighbours under a Metric, exact to single precision: a k-d tree that grows point by point, with buckets
/// that are scanned in SIMD lanes. It takes angles that wrap, and removals, which nanoflann does not do well.
/// Queries may run on several threads while nothing is added or removed.
class NearestNeighbours {
 public:
  struct Neighbour {
    int id = 0;
    double distance = 0;
  };

  explicit NearestNeighbours(const Metric& metric);

  /// Ids are small numbers, not negative, that the caller chooses.
  void add(int id, const StateView& state);
  void remove(int id);
  int size() const { return size_; }

  /// -1 when there is none.
  int nearest(const StateView& state) const;
  /// Up to `count` of the nearest within `radius`, the nearest first.
  void nearest(const StateView& state, int count, double radius, std::vector<Neighbour>& out) const;

 private:
  static constexpr int kBucketSize = 128;

  struct Cell {
    std::vector<float> lower, upper;
    int axis = -1;  ///< -1 for a bucket.
    float cut = 0;
    int below = 0;  ///< The other child follows it.
    std::vector<int> ids;
    std::vector<float> points;  ///< In blocks of eight: each coordinate's eight values in turn.
  };
  struct Query;

  int dimensions() const { return static_cast<int>(coordinates_.size()); }
  float& at(Cell& bucket, int point, int axis) const;
  void scale(const StateView& state, std::vector<float>& point) const;
  void insert(int cell, int id, const std::vector<float>& point);
  void split(int cell);
  float squaredDistanceTo(const Cell& cell, const float* point) const;
  void search(int cell, Query& query) const;

  std::vector<int> coordinates_;  // Those of a state that have weight.
  std::vector<float> weights_, periods_;
  std::vector<Cell> cells_;
  std::vector<int> bucketOf_;
  std::vector<float> added_;
  int size_ = 0;
};

}  // namespace loopwright
