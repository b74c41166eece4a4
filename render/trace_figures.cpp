#include "render/trace_figures.h"

#include "core/model/kinematics.h"

namespace loopwright {
namespace {

using Kind = SearchEvent::Kind;

constexpr int kMostBoldEdges = 400;
constexpr float kEdgeOpacity = 0.8F;
constexpr float kBlockedOpacity = 0.35F;
constexpr double kLongestTracedStep = 0.05;  // Of any joint; a straight joint motion is a curve in the workspace.

}  // namespace

Tracer frameTracer(const Mechanism& mechanism, int frame) {
  return {[&mechanism, frame = frame < 0 ? tracedFrame(mechanism) : frame,
           poses = FramePoses()](const ConfigView& q) mutable -> Vector3 {
    forwardKinematics(mechanism, q, poses);
    return poses[frame].translation();
  }};
}

std::vector<Vector3> acrossSeams(std::vector<Vector3> points, const Vector3& periods) {
  for (int axis = 0; axis < 3; ++axis) {
    for (size_t i = 1; periods[axis] > 0 && i < points.size(); ++i) {
      const Vector3 from = points[i - 1], jump = points[i] - from;
      if (!(std::abs(jump[axis]) > periods[axis] / 2)) continue;
      Vector3 step = jump;
      for (int k = axis; k < 3; ++k)
        if (periods[k] > 0) step[k] = std::remainder(step[k], periods[k]);
      const Vector3 turn = Vector3::Unit(axis) * std::copysign(periods[axis], -jump[axis]);
      const Vector3 exit = from + step * (step[axis] != 0 ? (turn[axis] / 2 - from[axis]) / step[axis] : 0);
      points.insert(points.begin() + static_cast<std::ptrdiff_t>(i), {exit, Vector3::Constant(NAN), exit - turn});
      i += 3;
    }
  }
  return points;
}

std::shared_ptr<Marks> pathMarks(const Path& path, const Tracer& tracer, const Color& color) {
  std::vector<Vector3> points;
  if (!path.empty()) points.push_back(tracer(path.front()));
  for (size_t i = 1; i < path.size(); ++i) {
    const Config step = path[i] - path[i - 1];
    const int pieces = 1 + static_cast<int>(step.lpNorm<Eigen::Infinity>() / kLongestTracedStep);
    for (int piece = 1; piece <= pieces; ++piece) points.push_back(tracer(path[i - 1] + step * piece / pieces));
  }
  auto marks = std::make_shared<Marks>();
  marks->addLine(acrossSeams(std::move(points), tracer.periods), color);
  return marks;
}

void drawPath(std::shared_ptr<const Marks> marks, DrawList& list) {
  list.strokes.push_back({.marks = std::move(marks), .width = 3.5, .hiddenOpacity = 0.16F});
}

SearchFigure::SearchFigure(Tracer tracer, const Palette& palette) : tracer_(std::move(tracer)), palette_(palette) {}

const Color& SearchFigure::colorOf(SearchEvent::Owner owner) const {
  using enum SearchEvent::Owner;
  if (owner == StartTree) return palette_.start;
  if (owner == GoalTree) return palette_.goal;
  return owner == Roadmap ? palette_.roadmap : palette_.firstStage;
}

int SearchFigure::trace(const Recording& recording, const SearchEvent& event) {
  blocked_ |= event.kind == Kind::EdgeRemoved;
  if (event.kind != Kind::NodeAdded && event.kind != Kind::EdgeAdded) return 0;
  owners_ |= 1U << static_cast<unsigned>(event.owner);
  std::vector<Vector3> points;
  for (int i = 0; i < event.configCount; ++i) points.push_back(tracer_(recording.configs[event.firstConfig + i]));
  if (event.kind == Kind::EdgeAdded) {
    edges_->addLine(acrossSeams(std::move(points), tracer_.periods), withAlpha(colorOf(event.owner), kEdgeOpacity));
    edgeOwners_.push_back(event.owner);
  } else {
    nodes_->addLine(points, colorOf(event.owner));
  }
  return event.configCount;
}

void SearchFigure::apply(const SearchEvent& event, int direction) {
  if (event.kind == Kind::NodeAdded) nodesShown_ += direction;
  if (event.kind == Kind::EdgeAdded) edgesShown_ += direction;
  if (event.kind == Kind::EdgeRemoved && event.id >= 0 && event.id < edges_->itemCount())
    edges_->setColor(event.id, direction > 0 ? withAlpha(palette_.contact, kBlockedOpacity)
                                             : withAlpha(colorOf(edgeOwners_[event.id]), kEdgeOpacity));
}

bool SearchFigure::show(const Recording& recording, int eventCount, int budget) {
  // The recording has been emptied for another search, and the owner of this figure has yet to hear of it.
  if (std::ssize(recording.events) < eventsTraced_) return true;
  eventCount = std::min(eventCount, static_cast<int>(recording.events.size()));
  while (eventsTraced_ < eventCount && budget > 0) budget -= trace(recording, recording.events[eventsTraced_++]);
  while (eventsShown_ < std::min(eventCount, eventsTraced_)) apply(recording.events[eventsShown_++], 1);
  while (eventsShown_ > eventCount) apply(recording.events[--eventsShown_], -1);
  return eventsShown_ == eventCount;
}

void SearchFigure::draw(DrawList& list) const {
  // A small search is drawn boldly and shows through bodies; a large one would hide the scene.
  const bool few = edges_->itemCount() < kMostBoldEdges;
  list.strokes.push_back({edges_, few ? 1.8F : 1.1F, edgesShown_, few ? 0.22F : 0});
  list.strokes.push_back({nodes_, few ? 4.6F : 2.4F, nodesShown_});
}

}  // namespace loopwright
