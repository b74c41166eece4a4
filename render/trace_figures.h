#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/model/mechanism.h"
#include "core/planners/search_log.h"
#include "render/draw_list.h"

namespace loopwright {

/// Where a configuration is drawn: a point of the workspace, or of a view of the configuration space.
struct Tracer {
  std::function<Vector3(const ConfigView&)> place;
  /// Along an axis with a period, places lie within half of it from the origin, and the two ends are one seam.
  Vector3 periods = Vector3::Zero();

  Vector3 operator()(const ConfigView& q) const { return place(q); }
};

/// The same line for `Marks::addLine`, but wherever the short way to the next point is over a seam, it leaves there and
/// comes back from the other side, with a point that is not a number between the two to break it.
std::vector<Vector3> acrossSeams(std::vector<Vector3> points, const Vector3& periods);

/// The origin of a frame, by default `tracedFrame`. For one thread; the mechanism must outlive it.
Tracer frameTracer(const Mechanism& mechanism, int frame = -1);

/// The trace of a path, as one item.
std::shared_ptr<Marks> pathMarks(const Path& path, const Tracer& tracer, const Color& color);
/// Adds marks in the style that paths have in every view.
void drawPath(std::shared_ptr<const Marks> marks, DrawList& list);

/// The trees or the roadmap of a search, as they stood after any number of its events.
class SearchFigure {
 public:
  SearchFigure(Tracer tracer, const Palette& palette);

  /// Moves forward or back. The recording may have grown since the last call. Traces at most about `budget` new
  /// configurations, and returns whether that was enough.
  bool show(const Recording& recording, int eventCount, int budget = std::numeric_limits<int>::max());
  void draw(DrawList& list) const;

  /// Whether any of the events traced so far belongs to this owner.
  bool has(SearchEvent::Owner owner) const { return owners_ & 1U << static_cast<unsigned>(owner); }
  bool hasBlockedEdges() const { return blocked_; }
  const Color& colorOf(SearchEvent::Owner owner) const;

 private:
  int trace(const Recording& recording, const SearchEvent& event);
  void apply(const SearchEvent& event, int direction);

  Tracer tracer_;
  Palette palette_;
  std::shared_ptr<Marks> edges_ = std::make_shared<Marks>();
  std::shared_ptr<Marks> nodes_ = std::make_shared<Marks>();
  std::vector<SearchEvent::Owner> edgeOwners_;
  int eventsTraced_ = 0;
  int eventsShown_ = 0;
  int edgesShown_ = 0;
  int nodesShown_ = 0;
  unsigned owners_ = 0;
  bool blocked_ = false;
};

}  // namespace loopwright
