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
constexpr int kMostNodesBetweenFrames = 300;
constexpr int kMostLoopsPulled = 16;

/// Nothing if that would open a loop or break a limit.
std::optional<Config> dragged(const Mechanism& mechanism, const LinkageLayout& layout, Config q, int node,
                              const Vector3& target) {
  // A pull that is hundreds of bars long does not settle node by node. Through the joints it bends the whole chain.
  if (layout.graph.nodeCount > kMostNodesBetweenFrames && std::ssize(mechanism.closures) <= kMostLoopsPulled) {
    q = pulled(mechanism, q, {.frame = layout.nodeFrames[node], .position = target});
  } else {
    Nodes nodes = nodePositions(layout, q);
    dragNode(layout.graph, nodes, node, target);
    LinkageKinematics(layout).jointsAt(nodes, q);
  }
  const bool closed = widestGap(mechanism, forwardKinematics(mechanism, q)).within(kGapAtWaypoints);
  return closed && withinLimits(mechanism, q) && LinkageRules(mechanism).holdAt(q) ? std::optional(q) : std::nullopt;
}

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
    const int node = layout->nodeOfFrame(frame_);
    const Vector3 normal = layout->planar() ? Vector3::UnitZ() : Vector3(window_.viewport().camera().axes().col(2));
    const std::optional<Vector3> target =
        pointer.ray.meetPlane(nodePositions(*layout, document_.config()).col(node), normal);
    if (!target) return;
    const Job::Work work = [=, this, world = document_.world(), q = document_.config(),
                            gesture = gesture_](const std::stop_token&) -> Job::Finish {
      return [=, this, pose = dragged(world->mechanism, *layout, q, node, *target)] {
        if (pose && world == document_.world()) showPose(window_, *pose, gesture);
      };
    };
    // A large linkage lags behind the pointer rather than freezing the window.
    layout->graph.nodeCount > kMostNodesBetweenFrames ? job_.queue(work) : work({})();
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
  Job job_;
};

}  // namespace

void addNodeTool(MainWindow& window) {
  needingLinkage(window.addTool({"Drag &Nodes", Qt::Key_N, "linkage", "Drag a linkage by its nodes"},
                                std::make_unique<NodeTool>(window)),
                 window.document());
}

}  // namespace loopwright::ui
