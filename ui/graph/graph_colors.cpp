#include "ui/graph/graph_colors.h"

namespace loopwright::ui {
namespace {

/// Its lightness rises all the way, so it reads the same without hue.
Color rampAt(double share) {
  constexpr std::array kStops{rgb(0x4a3a96), rgb(0x2a78b0), rgb(0x1fa78f), rgb(0x86cc4e), rgb(0xf2d020)};
  const double at = std::clamp(share, 0.0, 1.0) * (kStops.size() - 1);
  const size_t stop = std::min(static_cast<size_t>(at), kStops.size() - 2);
  return blend(kStops[stop], kStops[stop + 1], static_cast<float>(at - static_cast<double>(stop)));
}

}  // namespace

SearchColors::SearchColors(int vertexCount, bool fillsVolume, const Palette& palette, Paint paint)
    : vertexCount_(vertexCount),
      unseen_(withAlpha(palette.roadmap, fillsVolume ? 0.1F : 0.45F)),
      queued_(palette.series[6]),
      expanded_(withAlpha(palette.start, fillsVolume ? 0.5F : 1)),
      blocked_(withAlpha(palette.contact, fillsVolume ? 0.6F : 1)),
      onPath_(palette.path),
      paint_(std::move(paint)) {
  for (int vertex = 0; vertex < vertexCount; ++vertex) paint_(vertex, unseen_);
}

void SearchColors::clear() {
  for (const int vertex : std::exchange(painted_, {})) paint_(vertex, unseen_);
  path_.clear();
}

void SearchColors::show(const Recording& recording, int eventCount) {
  using enum SearchEvent::Kind;
  eventCount = std::min(eventCount, static_cast<int>(recording.events.size()));
  if (eventCount < shown_) {
    clear();
    shown_ = 0;
  }
  for (; shown_ < eventCount; ++shown_) {
    const SearchEvent& event = recording.events[shown_];
    if (event.kind < VertexQueued || event.id >= vertexCount_) continue;
    // A search that runs again begins by queuing the start.
    if (event.kind == VertexQueued && event.id == recording.events.front().id) clear();
    if (event.kind == VertexOnPath) path_.push_back(event.id);
    const std::array colors{queued_, expanded_, blocked_, onPath_};
    paint_(event.id, colors[static_cast<int>(event.kind) - static_cast<int>(VertexQueued)]);
    painted_.push_back(event.id);
  }
}

Legend SearchColors::legend() const {
  const auto dot = [](const char* text, const Color& color) {
    return LegendEntry{text, withAlpha(color, 1), LegendEntry::Shape::Dot};
  };
  if (painted_.empty()) return {dot("Vertex", unseen_)};
  return {dot("Expanded", expanded_), dot("Queued", queued_), dot("Blocked", blocked_), dot("On the path", onPath_)};
}

Legend paintScale(const std::vector<double>& values, const QString& name, const SearchColors::Paint& paint) {
  const auto [least, greatest] = std::ranges::minmax(values);
  for (int vertex = 0; vertex < std::ssize(values); ++vertex)
    paint(vertex, rampAt(greatest > least ? (values[vertex] - least) / (greatest - least) : 0));
  Legend legend;
  for (const double share : {1.0, 0.5, 0.0})
    legend.push_back({name + " " + QString::number(std::lerp(least, greatest, share), 'f', 3), rampAt(share),
                      LegendEntry::Shape::Dot});
  return legend;
}

}  // namespace loopwright::ui
