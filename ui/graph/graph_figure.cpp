#include "ui/graph/graph_figure.h"

#include "render/trace_figures.h"

namespace loopwright::ui {
namespace {

constexpr int kMostEdgesDrawn = 25'000;  // More are only a fog.
constexpr int kFewVertices = 5'000;
constexpr double kClusterOffset = 0.2;  // Of a voxel.

}  // namespace

GraphFigure::GraphFigure(const kg::KinematicGraph& graph, kg::Positioning positioning, Space space,
                         const Palette& palette)
    : graph_(graph), positioning_(std::move(positioning)), space_(space) {
  if (space == Space::Work) {
    for (const Vector3& place : placesInWorkspace()) {
      points_->addPoint(place, palette.roadmap);
      bounds_.extend(place);
    }
  } else {
    kg::ArmConfig lower = kg::ArmConfig::Zero(), upper = lower;
    for (int i = 0; i < graph.chain.jointCount(); ++i) {
      scale_[i] = graph.resolution.degrees * kPi / 180 / graph.grid.steps()[i];
      lower[i] = graph.chain.joints[i].lower;
      upper[i] = graph.chain.joints[i].upper;
    }
    bounds_ = {placeOf(lower), placeOf(upper)};
    for (const kg::Vertex& vertex : graph.vertices)
      points_->addPoint(placeOf(vertex.config.cast<double>()), palette.roadmap);
    addFrame(palette.roadmap);
  }
  if (graph.edgeCount() <= kMostEdgesDrawn) addEdges(withAlpha(palette.roadmap, 0.16F));
}

Vector3 GraphFigure::placeOf(const kg::ArmConfig& arm) const {
  return space_ == Space::Work ? positioning_.worldFromBase * graph_.chain.position(arm)
                               : Vector3(graph_.grid.inside(arm).cwiseProduct(scale_));
}

std::vector<Vector3> GraphFigure::placesInWorkspace() const {
  // Within a voxel, the order of the last joint puts one elbow on the same side everywhere.
  std::vector<std::tuple<std::array<std::int64_t, 3>, float, int>> sorted;
  sorted.reserve(graph_.vertices.size());
  for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex) {
    const kg::Voxel voxel = graph_.voxelOf(vertex);
    sorted.push_back(
        {{voxel.x(), voxel.y(), voxel.z()}, graph_.vertices[vertex].config[graph_.chain.jointCount() - 1], vertex});
  }
  std::ranges::sort(sorted);
  std::vector<Vector3> places(sorted.size());
  for (size_t first = 0, last = 0; first < sorted.size(); first = last) {
    while (last < sorted.size() && std::get<0>(sorted[last]) == std::get<0>(sorted[first])) ++last;
    const auto count = static_cast<double>(last - first);
    const double radius = count > 1 ? kClusterOffset * graph_.resolution.metres : 0;
    for (size_t i = first; i < last; ++i) {
      const int vertex = std::get<2>(sorted[i]);
      const double angle = kPi / 4 + kTurn * static_cast<double>(i - first) / count;
      places[vertex] = positioning_.worldFromBase * (graph_.vertices[vertex].position.cast<double>() +
                                                     radius * Vector3(std::cos(angle), std::sin(angle), 0));
    }
  }
  return places;
}

bool GraphFigure::crossesSeam(const kg::ArmConfig& from, const kg::ArmConfig& to) const {
  const kg::ArmConfig drawn = graph_.grid.inside(to) - graph_.grid.inside(from);
  return space_ == Space::Joints && (drawn - graph_.chain.difference(from, to)).norm() > kPi;
}

void GraphFigure::addEdges(const Color& color) {
  const auto armOf = [&](int vertex) -> kg::ArmConfig { return graph_.vertices[vertex].config.cast<double>(); };
  for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex)
    for (const std::uint32_t neighbour : graph_.neighbours(vertex))
      if (const int other = static_cast<int>(neighbour); other > vertex && !crossesSeam(armOf(vertex), armOf(other)))
        lines_->addLine(std::array{placeOf(vertex), placeOf(other)}, color);
}

void GraphFigure::addFrame(const Color& color) {
  const auto corner = [&](int index) { return bounds_.corner(static_cast<Bounds::CornerType>(index)); };
  const int joints = graph_.chain.jointCount();
  for (int index = 0; index < 1 << joints; ++index)
    for (int axis = 0; axis < joints; ++axis)
      if ((index >> axis & 1) == 0) lines_->addLine(std::array{corner(index), corner(index | 1 << axis)}, color);
}

void GraphFigure::setHighlights(const std::vector<int>& vertices, const Color& color) {
  highlights_ = std::make_shared<Marks>();
  for (const int vertex : vertices) highlights_->addPoint(placeOf(vertex), color);
}

void GraphFigure::addPath(const Path& path, const Color& color) {
  constexpr double kLongestPiece = 0.04;  // Radians.
  if (path.empty()) return;
  kg::ArmConfig last = positioning_.armOf(path.front());
  std::vector<Vector3> line{placeOf(last)};
  for (size_t i = 1; i < path.size(); ++i) {
    const kg::ArmConfig from = positioning_.armOf(path[i - 1]), change = positioning_.armOf(path[i]) - from;
    const int pieces = 1 + static_cast<int>(change.norm() / kLongestPiece);
    for (int piece = 1; piece <= pieces; ++piece) {
      const kg::ArmConfig next = from + change * piece / pieces;
      if (crossesSeam(std::exchange(last, next), next)) paths_->addLine(std::exchange(line, {}), color);
      line.push_back(placeOf(next));
    }
  }
  paths_->addLine(line, color);
}

Strokes GraphFigure::points() const { return {points_, graph_.vertexCount() <= kFewVertices ? 4.F : 3.F}; }

void GraphFigure::draw(DrawList& list, bool withPaths) const {
  list.strokes.push_back({lines_, 1});
  list.strokes.push_back(points());
  list.strokes.push_back({.marks = highlights_, .width = 8, .hiddenOpacity = 0.5F});
  if (withPaths) drawPath(paths_, list);
}

}  // namespace loopwright::ui
