#include "core/collision/hull.h"

#include "core/collision/separation.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/collision/hull.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

int farthestVertex(const float* lanes, int count, float x, float y, float z) {
  const hn::CappedTag<float, kLanes> tag;
  const int width = static_cast<int>(hn::Lanes(tag));
  auto best = hn::Set(tag, -HUGE_VALF), bestIndex = hn::Zero(tag), index = hn::Iota(tag, 0);
  for (int first = 0; first < count; first += width) {
    const float* block = lanes + first / kLanes * 3 * kLanes + first % kLanes;
    const auto height = hn::MulAdd(hn::LoadU(tag, block), hn::Set(tag, x),
                                   hn::MulAdd(hn::LoadU(tag, block + kLanes), hn::Set(tag, y),
                                              hn::LoadU(tag, block + 2 * kLanes) * hn::Set(tag, z)));
    bestIndex = hn::IfThenElse(height > best, index, bestIndex);
    best = hn::Max(best, height);
    index = index + hn::Set(tag, static_cast<float>(width));
  }
  const auto winners = hn::IfThenElse(best == hn::MaxOfLanes(tag, best), bestIndex, index);
  const int winner = static_cast<int>(hn::GetLane(hn::MinOfLanes(tag, winners)));
  return winner < count ? winner : 0;
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(farthestVertex);

Hull::Hull(const std::vector<Vector3>& vertices) {
  constexpr double kSlack = 0.004, kRoundOff = 2e-6;  // Of the mesh's size.
  Bounds box;
  for (const Vector3& vertex : vertices) box.extend(vertex);
  centre_ = box.center();
  const double size = box.diagonal().norm();
  add(vertices.front());
  for (const Vector3& vertex : vertices) {
    const auto fromVertex = [&](const Vector3& direction) { return Vector3(support(-direction) - vertex); };
    for (Vector3 axis = centre_ - vertex;;) {
      const Separation gap = separation(fromVertex, kSlack * size, axis);
      if (gap == Separation::Near) break;
      if (gap == Separation::Unsure) {
        add(vertex);
        break;
      }
      add(*std::ranges::min_element(vertices, {}, [&](const Vector3& other) { return other.dot(axis); }));
    }
  }
  ball = (kSlack + kRoundOff) * size;
}

void Hull::add(const Vector3& vertex) {
  const size_t lane = vertices_.size() % kLanes;
  if (lane == 0) lanes_.resize(lanes_.size() + 3 * kLanes);
  float* block = &lanes_[lanes_.size() - 3 * kLanes];
  // Spare lanes repeat the vertex, and lose the tie to it.
  for (size_t axis = 0; axis < 3; ++axis)
    std::fill(block + axis * kLanes + lane, block + (axis + 1) * kLanes,
              static_cast<float>(vertex(axis) - centre_(axis)));
  vertices_.push_back(vertex);
}

Vector3 Hull::support(const Vector3& direction) const {
  const Eigen::Vector3f along = direction.cast<float>();
  return vertices_[HWY_DYNAMIC_DISPATCH(farthestVertex)(lanes_.data(), static_cast<int>(vertices_.size()), along.x(),
                                                        along.y(), along.z())];
}

}  // namespace loopwright
#endif
