#include "core/planners/nearest.h"

#include "core/model/lane_chain.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/planners/nearest.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Writes the index and squared distance of each point that is nearer than `limit`, and returns how many there are.
/// With `onlyBest`, the limit tightens as it goes.
int scanBucket(const float* points, int count, int dimensions, const float* query, const float* periods, float limit,
               bool onlyBest, int* found, float* squared) {
  const hn::CappedTag<float, kLanes> tag;
  const int width = static_cast<int>(hn::Lanes(tag));
  int hits = 0;
  for (int first = 0; first < count; first += width) {
    const float* block = points + static_cast<size_t>(first / kLanes) * kLanes * dimensions + first % kLanes;
    auto sum = hn::Zero(tag);
    for (int axis = 0; axis < dimensions; ++axis, block += kLanes) {
      const auto direct = hn::Abs(hn::LoadU(tag, block) - hn::Set(tag, query[axis]));
      const auto shortest = hn::Min(direct, hn::Set(tag, periods[axis]) - direct);
      sum = hn::MulAdd(shortest, shortest, sum);
    }
    if (hn::AllFalse(tag, sum < hn::Set(tag, limit))) continue;
    float sums[kLanes];
    hn::StoreU(sum, tag, sums);
    for (int lane = 0; lane < std::min(width, count - first); ++lane) {
      if (!(sums[lane] < limit)) continue;
      if (onlyBest) {
        limit = sums[lane];
        hits = 0;
      }
      found[hits] = first + lane;
      squared[hits++] = sums[lane];
    }
  }
  return hits;
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(scanBucket);

struct NearestNeighbours::Query {
  const float* point;
  size_t count;
  float limit;
  std::vector<Neighbour>& best;  // Sorted, with squared distances.
};

NearestNeighbours::NearestNeighbours(const Metric& metric) : cells_(1) {
  for (int i = 0; i < metric.size(); ++i) {
    if (metric.weights[i] == 0) continue;
    coordinates_.push_back(i);
    weights_.push_back(static_cast<float>(metric.weights[i]));
    const bool wraps = std::ranges::binary_search(metric.wrapping, i);
    periods_.push_back(wraps ? static_cast<float>(kTurn * metric.weights[i]) : HUGE_VALF);
  }
}

float& NearestNeighbours::at(Cell& bucket, int point, int axis) const {
  return bucket.points[(static_cast<size_t>(point / kLanes) * dimensions() + axis) * kLanes + point % kLanes];
}

void NearestNeighbours::scale(const StateView& state, std::vector<float>& point) const {
  point.resize(dimensions());
  for (int axis = 0; axis < dimensions(); ++axis) {
    const double value = state[coordinates_[axis]];
    point[axis] = weights_[axis] * static_cast<float>(std::isinf(periods_[axis]) ? value : wrapAngle(value));
  }
}

void NearestNeighbours::add(int id, const StateView& state) {
  scale(state, added_);
  if (static_cast<size_t>(id) >= bucketOf_.size()) bucketOf_.resize(id + 1, -1);
  insert(0, id, added_);
  ++size_;
  if (cells_[bucketOf_[id]].ids.size() == kBucketSize) split(bucketOf_[id]);
}

void NearestNeighbours::insert(int index, int id, const std::vector<float>& point) {
  for (;;) {
    Cell& cell = cells_[index];
    if (cell.lower.empty()) cell.lower = cell.upper = point;
    for (int axis = 0; axis < dimensions(); ++axis) {
      cell.lower[axis] = std::min(cell.lower[axis], point[axis]);
      cell.upper[axis] = std::max(cell.upper[axis], point[axis]);
    }
    if (cell.axis < 0) break;
    index = cell.below + (point[cell.axis] < cell.cut ? 0 : 1);
  }
  Cell& bucket = cells_[index];
  const int slot = static_cast<int>(bucket.ids.size());
  bucket.points.resize(static_cast<size_t>(slot / kLanes + 1) * kLanes * dimensions());
  for (int axis = 0; axis < dimensions(); ++axis) at(bucket, slot, axis) = point[axis];
  bucket.ids.push_back(id);
  bucketOf_[id] = index;
}

void NearestNeighbours::split(int index) {
  if (dimensions() == 0) return;
  const int below = static_cast<int>(cells_.size());
  cells_.resize(cells_.size() + 2);
  Cell& cell = cells_[index];
  cell.axis = 0;
  for (int axis = 1; axis < dimensions(); ++axis)
    if (cell.upper[axis] - cell.lower[axis] > cell.upper[cell.axis] - cell.lower[cell.axis]) cell.axis = axis;
  std::array<std::pair<float, int>, kBucketSize> order;
  for (int i = 0; i < kBucketSize; ++i) order[i] = {at(cell, i, cell.axis), i};
  std::ranges::sort(order);
  cell.cut = order[kBucketSize / 2].first;
  cell.below = below;
  // By rank, so that equal points are parted too.
  for (int rank = 0; rank < kBucketSize; ++rank) {
    for (int axis = 0; axis < dimensions(); ++axis) added_[axis] = at(cell, order[rank].second, axis);
    insert(below + rank / (kBucketSize / 2), cell.ids[order[rank].second], added_);
  }
  cell.ids = std::vector<int>();
  cell.points = std::vector<float>();
}

void NearestNeighbours::remove(int id) {
  if (static_cast<size_t>(id) >= bucketOf_.size() || bucketOf_[id] < 0) return;
  Cell& bucket = cells_[std::exchange(bucketOf_[id], -1)];
  const int slot = static_cast<int>(std::ranges::find(bucket.ids, id) - bucket.ids.begin());
  const int last = static_cast<int>(bucket.ids.size()) - 1;
  for (int axis = 0; axis < dimensions(); ++axis) at(bucket, slot, axis) = at(bucket, last, axis);
  bucket.ids[slot] = bucket.ids[last];
  bucket.ids.pop_back();
  --size_;
}

float NearestNeighbours::squaredDistanceTo(const Cell& cell, const float* point) const {
  const auto view = [&](const float* values) {
    return Eigen::Map<const Eigen::ArrayXf>(values, std::ssize(cell.lower));
  };
  const auto before = view(cell.lower.data()) - view(point), after = view(point) - view(cell.upper.data());
  return before.max(after).min(view(periods_.data()) + before.min(after)).max(0.0F).square().sum();
}

void NearestNeighbours::search(int index, Query& query) const {
  const Cell& cell = cells_[index];
  if (cell.axis >= 0) {
    const int nearSide = query.point[cell.axis] < cell.cut ? 0 : 1;
    for (const int child : {cell.below + nearSide, cell.below + 1 - nearSide})
      if (std::isinf(query.limit) || squaredDistanceTo(cells_[child], query.point) < query.limit) search(child, query);
    return;
  }
  int found[kBucketSize];
  float squared[kBucketSize];
  const int hits = HWY_DYNAMIC_DISPATCH(scanBucket)(
      cell.points.data(), std::min(static_cast<int>(cell.ids.size()), kBucketSize), dimensions(), query.point,
      periods_.data(), query.limit, query.count == 1, found, squared);
  for (int i = 0; i < hits; ++i) {
    if (!(squared[i] < query.limit)) continue;
    if (query.best.size() == query.count) query.best.pop_back();
    query.best.insert(std::ranges::upper_bound(query.best, squared[i], {}, &Neighbour::distance),
                      {cell.ids[found[i]], squared[i]});
    if (query.best.size() == query.count) query.limit = static_cast<float>(query.best.back().distance);
  }
}

void NearestNeighbours::nearest(const StateView& state, int count, double radius, std::vector<Neighbour>& out) const {
  thread_local std::vector<float> point;
  out.clear();
  if (count <= 0) return;
  scale(state, point);
  Query query{point.data(), static_cast<size_t>(count), static_cast<float>(radius * radius), out};
  search(0, query);
  for (Neighbour& neighbour : out) neighbour.distance = std::sqrt(neighbour.distance);
}

int NearestNeighbours::nearest(const StateView& state) const {
  thread_local std::vector<Neighbour> best;
  nearest(state, 1, HUGE_VAL, best);
  return best.empty() ? -1 : best.front().id;
}

}  // namespace loopwright
#endif
