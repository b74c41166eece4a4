#include "render/marks.h"

#include <algorithm>

namespace loopwright {

int Marks::addLine(std::span<const Vector3> points, const Color& color) {
  const int item = itemCount();
  if (points.size() == 1) segments_.push_back({points[0].cast<float>(), points[0].cast<float>(), item});
  // A point that is not a number breaks the line.
  for (size_t i = 1; i < points.size(); ++i)
    if (!points[i - 1].hasNaN() && !points[i].hasNaN())
      segments_.push_back({points[i - 1].cast<float>(), points[i].cast<float>(), item});
  colors_.emplace_back();
  pageRevisions_.resize(item / kPageSize + 1);
  setColor(item, color);
  return item;
}

void Marks::setColor(int item, const Color& color) {
  const auto byte = [](float value) {
    return static_cast<std::uint8_t>(std::lround(std::clamp(value, 0.F, 1.F) * 255));
  };
  colors_[item] = {byte(color.red), byte(color.green), byte(color.blue), byte(color.alpha)};
  ++pageRevisions_[item / kPageSize];
}

int Marks::segmentCount(int items) const {
  return static_cast<int>(std::ranges::lower_bound(segments_, items, {}, &Segment::item) - segments_.begin());
}

}  // namespace loopwright
