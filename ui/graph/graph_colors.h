#pragma once

#include <functional>
#include <vector>

#include "core/planners/search_log.h"
#include "ui/viewport_parts.h"

namespace loopwright::ui {

/// The state of every vertex after any number of a search's events, as in Figure 5 of Corves and Shahidi.
class SearchColors {
 public:
  using Paint = std::function<void(int vertex, const Color&)>;

  /// Paints every vertex as unseen. In a graph that fills a volume, those are faint, so that the search shows through.
  SearchColors(int vertexCount, bool fillsVolume, const Palette& palette, Paint paint);

  /// Moves forward or back, and paints the vertices that change.
  void show(const Recording& recording, int eventCount);
  const std::vector<int>& path() const { return path_; }
  Legend legend() const;

 private:
  void clear();

  std::vector<int> path_, painted_;
  int vertexCount_;
  Color unseen_, queued_, expanded_, blocked_, onPath_;
  Paint paint_;
  int shown_ = 0;
};

/// Paints values from dark for the least to light for the greatest, and returns the legend.
Legend paintScale(const std::vector<double>& values, const QString& name, const SearchColors::Paint& paint);

}  // namespace loopwright::ui
