#pragma once

#include <memory>
#include <vector>

#include "core/graph/kinematic_graph.h"
#include "core/graph/positioning.h"
#include "render/draw_list.h"

namespace loopwright::ui {

/// A kinematic graph as marks: in the workspace, where the clusters of one voxel are set a little apart, or unfolded
/// over the positioning joints. The graph must outlive it.
class GraphFigure {
 public:
  enum class Space { Work, Joints };

  GraphFigure(const kg::KinematicGraph& graph, kg::Positioning positioning, Space space, const Palette& palette);

  void setColor(int vertex, const Color& color) { points_->setColor(vertex, color); }
  /// These vertices are drawn larger, and over the rest.
  void setHighlights(const std::vector<int>& vertices, const Color& color);
  void clearPaths() { paths_ = std::make_shared<Marks>(); }
  void addPath(const Path& path, const Color& color);

  void draw(DrawList& list, bool withPaths) const;
  /// Each vertex is the item of the same number.
  Strokes points() const;
  Vector3 placeOf(int vertex) const { return points_->segments()[vertex].from.cast<double>(); }
  Vector3 placeOf(const kg::ArmConfig& arm) const;
  /// Of the vertices in the workspace; of the joints' ranges otherwise.
  const Bounds& bounds() const { return bounds_; }

 private:
  std::vector<Vector3> placesInWorkspace() const;
  bool crossesSeam(const kg::ArmConfig& from, const kg::ArmConfig& to) const;
  void addEdges(const Color& color);
  void addFrame(const Color& color);

  const kg::KinematicGraph& graph_;
  kg::Positioning positioning_;
  Space space_;
  Vector3 scale_ = Vector3::Zero();  // Makes the grid's cells square, also where a joint slides.
  Bounds bounds_;
  std::shared_ptr<Marks> lines_ = std::make_shared<Marks>(), points_ = std::make_shared<Marks>(),
                         highlights_ = std::make_shared<Marks>(), paths_ = std::make_shared<Marks>();
};

}  // namespace loopwright::ui
