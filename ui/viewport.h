#pragma once

#include <QOpenGLWidget>
#include <QTimer>
#include <memory>

#include "render/picking.h"
#include "render/renderer.h"
#include "ui/viewport_parts.h"

class QSinglePointEvent;
class QToolBar;

namespace loopwright::ui {

/// Asks for the OpenGL that viewports need. Call it before making the application.
void requestOpenGl();
/// Why this display cannot show a viewport; empty if it can.
QString whyNoOpenGl();

/// A 3D view of its layers, with a camera to orbit, pan and zoom, a legend and an axis triad. It knows no document, so
/// any panel can have one.
class Viewport : public QOpenGLWidget {
  Q_OBJECT

 public:
  explicit Viewport(QWidget* parent = nullptr);
  ~Viewport() override;

  /// Hides QWidget's, after which Qt draws only the OpenGL picture again, and keeps the old pixels of what lies over
  /// it.
  void update();

  void addLayer(Layer layer);
  /// Null for none. The viewport does not own it.
  void setTool(MouseTool* tool);
  /// The small bar of buttons in the top right corner.
  QToolBar& buttons() { return *buttons_; }

  const Camera& camera() const { return camera_; }
  void setCamera(const Camera& camera);
  /// Shows the whole stage, and keeps doing so through changes of size until the user moves the camera.
  void fit();
  bool fitted() const { return fitted_; }
  void lookFrom(double yaw, double pitch);
  /// While off, a left drag pans: for a flat view.
  void setOrbiting(bool orbiting) { orbiting_ = orbiting; }
  void setTriadShown(bool shown) { triadShown_ = shown; }

  /// What the layers draw now.
  DrawList drawList() const;
  const Legend& legend() const { return legend_; }
  Pixel screenSize() const { return {width(), height()}; }
  std::optional<Pixel> project(const Vector3& point) const { return camera_.project(point, screenSize()); }
  std::optional<Hit> pick(const Pointer& pointer) const { return pickSolid(drawList(), pointer.ray); }
  /// A picture of any list, of any size. Null until a viewport has been shown.
  QImage picture(const DrawList& list, const Camera& camera, const QSize& size, double pixelRatio = 1);

 signals:
  void pointerLeft();

 protected:
  void initializeGL() override;
  void paintGL() override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void leaveEvent(QEvent* event) override;

 private:
  enum class Drag { None, Undecided, Orbit, Pan, Tool };
  class Overlay;

  DrawList collect(Legend& legend) const;
  void paintOverlay(QPainter& painter);
  Pointer pointerOf(const QSinglePointEvent& event) const;
  void releaseRenderer();

  std::unique_ptr<Renderer> renderer_;
  QString rendererFault_;
  std::vector<Layer> layers_;
  Legend legend_;
  MouseTool* tool_ = nullptr;
  Camera camera_;
  bool fitted_ = true;
  bool orbiting_ = true;
  bool triadShown_ = true;
  Drag drag_ = Drag::None;
  Pixel lastPixel_ = Pixel::Zero();
  QWidget* overlay_;
  QToolBar* buttons_;
  // While pictures follow each other faster than the card can smooth them they are drafts; a smooth one ends the run.
  QTimer settle_;
  bool slow_ = false;
  bool drafted_ = false;
};

}  // namespace loopwright::ui
