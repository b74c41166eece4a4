#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry/shape.h"

namespace loopwright {

/// Lines and points that only ever grow, so that a renderer uploads each once. An item (one polyline or one point)
/// can change its colour at any time; an opacity of 0 hides it.
class Marks {
 public:
  /// A point is a segment of no length.
  struct Segment {
    Eigen::Vector3f from;
    Eigen::Vector3f to;
    std::int32_t item = 0;
  };
  using PackedColor = std::array<std::uint8_t, 4>;
  /// Colours are uploaded in pages of this many items.
  static constexpr int kPageSize = 256;

  /// These return the new item's number, counted from 0.
  int addLine(std::span<const Vector3> points, const Color& color);
  int addPoint(const Vector3& point, const Color& color) { return addLine({&point, 1}, color); }
  void setColor(int item, const Color& color);

  int itemCount() const { return static_cast<int>(colors_.size()); }
  /// How many segments the first `items` items have.
  int segmentCount(int items) const;
  const std::vector<Segment>& segments() const { return segments_; }
  const std::vector<PackedColor>& colors() const { return colors_; }
  /// Each rises when a colour on its page is added or changed.
  const std::vector<std::uint32_t>& pageRevisions() const { return pageRevisions_; }

 private:
  std::vector<Segment> segments_;
  std::vector<PackedColor> colors_;
  std::vector<std::uint32_t> pageRevisions_;
};

}  // namespace loopwright
