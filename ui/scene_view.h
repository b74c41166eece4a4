#pragma once

#include <QObject>
#include <optional>

#include "render/mechanism_figure.h"
#include "ui/viewport_parts.h"

namespace loopwright::ui {

class Document;
class MainWindow;

/// The direction from which a scene is first seen.
Camera overview(const Bounds& stage);

/// The first layer of the main viewport: the scene in its present pose, with the start and the goal as ghosts.
class SceneView : public QObject {
 public:
  explicit SceneView(MainWindow& window);

  void setGeometry(Geometry geometry);
  void setGhostsShown(bool shown);
  /// One more ghost, such as the configuration under the pointer in another view; nothing removes it.
  void setPreview(const std::optional<Config>& config);
  /// Takes the stage from the present pose, and shows all of it.
  void fit();

 private:
  void rebuild();
  void readEnds();
  void measureStage();
  void keepMotionInView();
  void draw(DrawList& list, Legend& legend) const;

  MainWindow& window_;
  Document& document_;
  MechanismFigure figure_;
  Geometry geometry_ = Geometry::Visual;
  bool ghostsShown_ = true;
  FramePoses start_, goal_, preview_;  // Empty when there is none.
  std::vector<FramePoses> strayed_;    // Moments of the motion that lay outside the view.
  Bounds stage_;
};

}  // namespace loopwright::ui
