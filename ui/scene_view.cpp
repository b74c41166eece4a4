#include "ui/scene_view.h"

#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/planning.h"
#include "ui/viewport.h"

namespace loopwright::ui {

constexpr double kRoomRoundGoal = 0.25;  // Of the stage's size.

Camera overview(const Bounds& stage) {
  const bool flat = stage.sizes().z() < 0.23 * stage.sizes().head<2>().maxCoeff();  // Such as a planar linkage.
  return flat ? Camera{.yaw = -kPi / 2, .pitch = 1.1} : Camera();
}

SceneView::SceneView(MainWindow& window) : QObject(&window), window_(window), document_(window.document()) {
  Viewport& viewport = window.viewport();
  connect(&document_, &Document::worldChanged, this, &SceneView::rebuild);
  connect(&document_, &Document::queryChanged, this, &SceneView::readEnds);
  connect(&document_, &Document::configChanged, &viewport, &Viewport::update);
  connect(&document_, &Document::runChanged, this, &SceneView::keepMotionInView);
  connect(&document_, &Document::replaced, this, [this, &viewport] {
    const std::vector<SavedCamera>& cameras = document_.scene().cameras;
    if (!cameras.empty()) return viewport.setCamera(Camera::from(cameras.front()));
    viewport.setCamera(overview(stage_));
    viewport.fit();
  });
  viewport.addLayer({[this](DrawList& list, Legend& legend) { draw(list, legend); }});
  rebuild();
}

void SceneView::setGeometry(Geometry geometry) {
  geometry_ = geometry;
  rebuild();
}

void SceneView::setGhostsShown(bool shown) {
  ghostsShown_ = shown;
  window_.viewport().update();
}

void SceneView::setPreview(const std::optional<Config>& config) {
  const bool fits = config && config->size() == document_.config().size();
  preview_ = fits ? forwardKinematics(document_.mechanism(), *config) : FramePoses();
  window_.viewport().update();
}

void SceneView::fit() {
  measureStage();
  window_.viewport().fit();
}

void SceneView::rebuild() {
  figure_ = MechanismFigure(document_.scene(), document_.mechanism(), geometry_, *document_.meshes());
  preview_.clear();
  strayed_.clear();
  readEnds();
}

void SceneView::readEnds() {
  const auto posesOf = [&](End which) {
    const std::optional<Config>& config = document_.end(which);
    return config ? forwardKinematics(document_.mechanism(), *config) : FramePoses();
  };
  start_ = posesOf(End::Start);
  goal_ = posesOf(End::Goal);
  measureStage();
}

void SceneView::measureStage() {
  std::vector<FramePoses> poses{document_.poses()};
  for (const FramePoses* end : {&start_, &goal_})
    if (!end->empty()) poses.push_back(*end);
  stage_ = figure_.stage(poses);
  if (!strayed_.empty()) {
    const double ground = stage_.min().z();
    stage_.extend(figure_.stage(strayed_)).min().z() = ground;
  }
  if (const auto* goal = document_.query() ? std::get_if<FrameGoalSpec>(&document_.query()->goal) : nullptr) {
    // With room round it, or its label may lie under the legend.
    const Vector3 room = kRoomRoundGoal * stage_.diagonal().norm() * Vector3(1, 1, 0);
    stage_.extend(Bounds(goal->xyz - room, goal->xyz + room));
  }
  window_.viewport().update();
}

/// A camera that the user has placed stays, and so does one under a drag.
void SceneView::keepMotionInView() {
  constexpr size_t kMoments = 16;
  Viewport& viewport = window_.viewport();
  const Path& path = document_.path();
  if (path.empty() || !viewport.fitted() || window_.planning().quiet()) return;
  const auto inView = [&](const Pose& pose) {
    const std::optional<Pixel> pixel = viewport.project(pose.translation());
    return pixel && viewport.rect().contains(toQt(*pixel).toPoint());
  };
  std::vector<FramePoses> moments;
  bool strays = false;
  for (size_t i = 0; i < path.size(); i += 1 + path.size() / kMoments) {
    const FramePoses& poses = moments.emplace_back(forwardKinematics(document_.mechanism(), path[i]));
    for (size_t frame = 0; frame < poses.size(); ++frame)
      strays |= document_.mechanism().frames[frame].moves && !inView(poses[frame]);
  }
  if (!strays) return;
  strayed_ = std::move(moments);
  fit();
}

void SceneView::draw(DrawList& list, Legend& legend) const {
  list.stage = stage_;
  figure_.draw(document_.poses(), list);
  if (!preview_.empty()) figure_.drawGhost(preview_, list.palette.selection, list);
  if (!ghostsShown_) return;
  const auto drawEnd = [&](End which, const FramePoses& poses, const QString& name, const Color& color) {
    if (poses.empty()) return;
    legend.push_back({name, color});
    const bool covered = (*document_.end(which) - document_.config()).isZero(1e-3);
    if (!covered) figure_.drawGhost(poses, color, list);
  };
  drawEnd(End::Start, start_, "Start", list.palette.start);
  drawEnd(End::Goal, goal_, "Goal", list.palette.goal);
}

}  // namespace loopwright::ui
