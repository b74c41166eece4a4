// Drags a linkage by one of its nodes, with every loop closed.
#include "core/model/closure.h"
#include "core/model/joint_space.h"
#include "core/model/linkage_rules.h"
#include "core/model/linkage_shapes.h"
#include "ui/document.h"
#include "ui/editing/posing.h"
#include "ui/editing/tools.h"
#include "ui/linkage/current_linkage.h"
#include "ui/main_window.h"
#include "ui/theme.h"
#include "ui/viewport.h"
#include "ui/viewport_overlay.h"

namespace loopwright::ui {
namespace {

constexpr double kReachInPixels = 14;
constexpr int kMostHandles = 200;

class NodeTool : public SelectTool {
 public:
  using SelectTool::SelectTool;

  bool hover(const Pointer& pointer) override { return std::exchange(frame_, frameNear(pointer)) != frame_; }

  bool press(const Pointer& pointer) override {
    frame_ = frameNear(pointer);
    gesture_ = document_.newGesture();
    return frame_ >= 0;
  }

  void drag(const Pointer& pointer) override {
    const LinkageLayout* layout = heldLinkage();
    if (!layout) return;
    const Mechanism& mechanism = document_.mechanism();
    const int node = layout->nodeOfFrame(frame_);
    Config q = document_.config();
    Nodes nodes = nodePositions(*layout, q);
    const Vector3 normal = layout->planar() ? Vector3::UnitZ() : Vector3(window_.viewport().camera().axes().col(2));
    const std::optional<Vector3> target = pointer.ray.meetPlane(nodes.col(node), normal);
    if (!target) return;
    dragNode(layout->graph, nodes, node, *target);
    LinkageKinematics(*layout).jointsAt(nodes, q);
    const bool closed = widestGap(mechanism, forwardKinematics(mechanism, q)).within(kGapAtWaypoints);
    if (closed && withinLimits(mechanism, q) && LinkageRules(mechanism).holdAt(q)) showPose(window_, q, gesture_);
  }

  void cancel() override { frame_ = -1; }

  void paint(QPainter& painter) override {
    painter.setPen(QPen(themeColor("accent"), 1.5));
    const auto handle = [&](int frame, double radius) {
      const std::optional<Pixel> place = window_.viewport().project(document_.poses()[frame].translation());
      if (place && document_.mechanism().frames[frame].moves) painter.drawEllipse(toQt(*place), radius, radius);
      return place;
    };
    painter.setBrush(themeColor("raised"));
    for (const LinkageLayout* layout : linkagesOf(document_.mechanism()))
      for (int node = 0; node < layout->graph.nodeCount && layout->graph.nodeCount <= kMostHandles; ++node)
        handle(layout->nodeFrames[node], 3.5);
    if (!heldLinkage()) return;
    painter.setBrush(themeColor("accent"));
    if (const std::optional<Pixel> place = handle(frame_, 6))
      paintTag(painter, QString("Node %1").arg(heldLinkage()->nodeOfFrame(frame_)), toQt(*place) - QPointF(0, 26));
  }

  QString hint() const override { return "Drag a node of a linkage; its loops stay closed"; }

 private:
  /// Null also when an edit has taken the node away.
  const LinkageLayout* heldLinkage() const {
    for (const LinkageLayout* layout : linkagesOf(document_.mechanism()))
      if (layout->nodeOfFrame(frame_) >= 0) return layout;
    return nullptr;
  }

  int frameNear(const Pointer& pointer) const {
    int nearest = -1;
    double least = kReachInPixels;
    for (const LinkageLayout* layout : linkagesOf(document_.mechanism()))
      for (const int frame : layout->nodeFrames) {
        const std::optional<Pixel> place = window_.viewport().project(document_.poses()[frame].translation());
        if (!place || !document_.mechanism().frames[frame].moves || (*place - pointer.pixel).norm() >= least) continue;
        least = (*place - pointer.pixel).norm();
        nearest = frame;
      }
    return nearest;
  }

  int frame_ = -1;  // Of the node under the pointer.
  int gesture_ = 0;
};

}  // namespace

void addNodeTool(MainWindow& window) {
  needingLinkage(window.addTool({"Drag &Nodes", Qt::Key_N, "linkage", "Drag a linkage by its nodes"},
                                std::make_unique<NodeTool>(window)),
                 window.document());
}

}  // namespace loopwright::ui
