#pragma once

#include <memory>
#include <optional>

#include "ui/cspace/manifold_session.h"
#include "ui/viewport.h"

namespace loopwright::ui {

/// Shows a picture of the configuration space with the search, the path and the present pose on it. Pointing at a
/// configuration shows it as a ghost in the main viewport, and a click makes it the goal or the start.
class ManifoldView : public Viewport {
 public:
  explicit ManifoldView(MainWindow& window);

  /// Null for none.
  void setPicture(std::shared_ptr<const ManifoldPicture> picture);
  const std::shared_ptr<const ManifoldPicture>& shownPicture() const { return picture_; }
  /// What its colours mean. It has no room for that inside it.
  Legend keys() const;

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  class Picker : public MouseTool {
   public:
    explicit Picker(ManifoldView& view) : view_(view) {}
    bool hover(const Pointer& pointer) override { return view_.setHovered(view_.configAt(pointer)); }
    void click(const Pointer& pointer) override { view_.setEnd(pointer); }

   private:
    ManifoldView& view_;
  };

  bool fits(Eigen::Index jointCount) const;
  void restartSearch();
  void followSearch();
  void tracePath();
  void drawAll(DrawList& list) const;
  void paintLabels(QPainter& painter) const;
  std::optional<int> configAt(const Pointer& pointer) const;
  /// Returns whether it is another one.
  bool setHovered(std::optional<int> config);
  void setEnd(const Pointer& pointer);

  MainWindow& window_;
  Document& document_;
  Picker picker_{*this};
  std::shared_ptr<const ManifoldPicture> picture_;
  std::optional<SearchFigure> search_;
  std::shared_ptr<Marks> path_;
  std::optional<int> hovered_;
};

}  // namespace loopwright::ui
