// The two tools that drag: Move changes where things stand in the scene, Pose changes the joints.
#include "ui/document.h"
#include "ui/editing/gizmo.h"
#include "ui/editing/posing.h"
#include "ui/editing/scene_edits.h"
#include "ui/editing/tools.h"
#include "ui/main_window.h"
#include "ui/planning.h"

namespace loopwright::ui {
namespace {

/// A gizmo on some frame of the selection.
class GizmoTool : public SelectTool {
 public:
  explicit GizmoTool(MainWindow& window) : SelectTool(window), gizmo_(window.viewport(), window.units()) {}

  bool press(const Pointer& pointer) override {
    gesture_ = document_.newGesture();
    frame_ = gizmoFrame();
    return frame_ >= 0 && gizmo_.grab(pointer, document_.poses()[frame_]);
  }
  void release() override { gizmo_.release(); }
  void cancel() override { gizmo_.release(); }
  bool hover(const Pointer& pointer) override {
    return gizmoFrame() >= 0 && gizmo_.hover(pointer, document_.poses()[gizmoFrame()].translation());
  }
  void paint(QPainter& painter) override {
    if (gizmoFrame() >= 0) gizmo_.paint(painter, document_.poses()[gizmoFrame()].translation());
  }

 protected:
  /// -1 for none.
  virtual int gizmoFrame() const = 0;

  Gizmo gizmo_;
  int frame_ = -1;  // That is being dragged.
  int gesture_ = 0;
};

class MoveTool : public GizmoTool {
 public:
  using GizmoTool::GizmoTool;

  void drag(const Pointer& pointer) override {
    if (frame_ != gizmoFrame()) return;  // A key has undone or deleted it under the pointer.
    const Pose wanted = gizmo_.drag(pointer, snapping(pointer)), &now = document_.poses()[frame_];
    const bool turned = !wanted.linear().isApprox(now.linear(), 1e-9);
    if (!turned && (wanted.translation() - now.translation()).isZero(1e-9)) return;
    const Placement local =
        tidyPlacement(document_.poses()[document_.mechanism().frames[frame_].parent].inverse() * wanted);
    const auto change = [&](Scene& scene) {
      Placement& placement = *placementOf(scene, document_.selection());
      placement = {local.xyz, turned ? local.rpy : placement.rpy};
    };
    document_.edit(turned ? "Turn" : "Move", change, {.gesture = gesture_});
  }

  QString hint() const override {
    if (const QString first = SelectTool::hint(); !first.isEmpty() || gizmo_.grabbed()) return first;
    return gizmoFrame() < 0 ? "Click a robot or an object to move it"
                            : "Drag an arrow or the dot to move, a ring to turn";
  }

 private:
  int gizmoFrame() const override {
    const Item& item = document_.selection();
    if (item.kind != Item::Kind::Robot && item.kind != Item::Kind::Object) return -1;
    return frameOfItem(document_.scene(), document_.mechanism(), {item.kind, item.index});
  }
};

class PoseTool : public GizmoTool {
 public:
  using GizmoTool::GizmoTool;

  bool press(const Pointer& pointer) override {
    if (GizmoTool::press(pointer)) return true;
    const std::optional<Hit> hit = pickFrame(pointer);
    if (!hit || !document_.mechanism().frames[hit->id].moves) return false;
    click(pointer);
    frame_ = hit->id;
    held_ = Pull{frame_, document_.poses()[frame_].inverse() * hit->point, hit->point,
                 document_.poses()[frame_].linear(), kLooseTurn};
    return true;
  }

  void drag(const Pointer& pointer) override {
    if (frame_ >= std::ssize(document_.poses())) return;
    Pull pull;
    if (held_) {
      // Toward the line of sight, so that a linkage which cannot leave its plane still follows the pointer.
      pull = *held_;
      const Vector3 point = document_.poses()[frame_] * pull.pointInFrame;
      pull.position = pointer.ray.at((point - pointer.ray.origin).dot(pointer.ray.direction));
    } else {
      const Pose wanted = gizmo_.drag(pointer, snapping(pointer));
      pull = {frame_, Vector3::Zero(), wanted.translation(), wanted.linear(), kFirmTurn};
    }
    const Config q = pulled(document_.mechanism(), document_.config(), pull);
    if (q != document_.config()) showPose(window_, q, gesture_);
  }

  void release() override { cancel(); }
  void cancel() override {
    held_.reset();
    gizmo_.release();
  }
  void paint(QPainter& painter) override {
    if (!held_) GizmoTool::paint(painter);
  }

  QString hint() const override {
    if (const QString first = SelectTool::hint(); !first.isEmpty() || held_ || gizmo_.grabbed()) return first;
    return window_.planning().following() ? "Drag a link or a held object to move the goal"
                                          : "Drag a link or a held object, then set the start or the goal";
  }

 private:
  // In metres for a radian: a body that is dragged by hand may turn, one that is dragged by an arrow should not.
  static constexpr double kLooseTurn = 0.02;
  static constexpr double kFirmTurn = 0.3;

  int gizmoFrame() const override {
    const int frame = frameOfItem(document_.scene(), document_.mechanism(), document_.selection());
    return frame >= 0 && document_.mechanism().frames[frame].moves ? frame : -1;
  }

  std::optional<Pull> held_;
};

}  // namespace

std::unique_ptr<MouseTool> makeMoveTool(MainWindow& window) { return std::make_unique<MoveTool>(window); }

std::unique_ptr<MouseTool> makePoseTool(MainWindow& window) { return std::make_unique<PoseTool>(window); }

}  // namespace loopwright::ui
