#include "ui/cspace/manifold_view.h"

#include <QToolBar>

#include "core/problem/problem.h"
#include "ui/cspace/axis_labels.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/scene_view.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport_overlay.h"

namespace loopwright::ui {
namespace {

constexpr int kJointsPlacedAtOnce = 200'000;  // A few milliseconds' worth.

}  // namespace

ManifoldView::ManifoldView(MainWindow& window) : window_(window), document_(window.document()) {
  setTriadShown(false);
  setTool(&picker_);
  addLayer({[this](DrawList& list, Legend&) { drawAll(list); }, [this](QPainter& painter) { paintLabels(painter); }});
  buttons().addAction(icon("fit"), "Show the whole box", this, [this] { fit(); });
  buttons().setStyleSheet("QToolBar { padding: 2px; }");
  const auto repaint = [this] { update(); };
  connect(&document_, &Document::configChanged, this, repaint);
  connect(&document_, &Document::queryChanged, this, repaint);
  connect(&window, &MainWindow::themeChanged, this, repaint);
  connect(&document_, &Document::runChanged, this, &ManifoldView::tracePath);
  connect(&document_, &Document::worldChanged, this, &ManifoldView::tracePath);
  connect(&window.planning(), &Planning::recordingReset, this, &ManifoldView::restartSearch);
  connect(&window.playback(), &Playback::changed, this, &ManifoldView::followSearch);
  connect(this, &Viewport::pointerLeft, this, [this] {
    if (setHovered(std::nullopt)) update();
  });
}

void ManifoldView::setPicture(std::shared_ptr<const ManifoldPicture> picture) {
  setHovered(std::nullopt);
  const std::shared_ptr<const ManifoldPicture> before = std::exchange(picture_, std::move(picture));
  restartSearch();
  tracePath();
  if (!picture_) return;
  const bool flat = picture_->figure.projection().flat();
  if (before && before->figure.projection().flat() == flat) return;
  setOrbiting(!flat);
  setCamera(picture_->figure.camera());
  fit();
}

void ManifoldView::showEvent(QShowEvent* event) {
  Viewport::showEvent(event);
  followSearch();
  tracePath();
}

bool ManifoldView::fits(Eigen::Index jointCount) const {
  return picture_ && picture_->world->mechanism.jointCount() == jointCount;
}

void ManifoldView::restartSearch() {
  search_.reset();
  const std::shared_ptr<const World>& searched = window_.planning().recordedWorld();
  if (searched && fits(searched->mechanism.jointCount())) search_.emplace(picture_->figure.tracer(), themePalette());
  followSearch();
}

void ManifoldView::followSearch() {
  if (!isVisible()) return;
  update();
  if (!search_) return;
  const int budget = 1 + kJointsPlacedAtOnce / (1 + picture_->world->mechanism.jointCount());
  if (!search_->show(window_.planning().recording(), window_.playback().eventsShown(), budget))
    QTimer::singleShot(0, this, &ManifoldView::followSearch);
}

void ManifoldView::tracePath() {
  path_.reset();
  const Path& path = document_.path();
  if (isVisible() && !path.empty() && fits(path.front().size()))
    path_ = pathMarks(path, picture_->figure.tracer(),
                      document_.runOutdated() ? themePalette().outdated : themePalette().path);
  update();
}

void ManifoldView::drawAll(DrawList& list) const {
  list.ground = list.shadows = false;
  if (!fits(document_.config().size())) return;
  const ManifoldFigure& figure = picture_->figure;
  figure.draw(list);
  // The labels under the box, which is 2 high, do not shrink with the view. Slanting ones reach lower.
  const bool flat = figure.projection().flat();
  const double room = (flat ? 1 : 1.4) * kAxisLabelRoom;
  double& bottom = list.stage.min()[flat ? 1 : 2];
  bottom = std::min(bottom, -1 - 2 * room / std::max(height() - room, room));
  if (search_ && !document_.runOutdated()) search_->draw(list);
  if (path_ && window_.playback().searchShown()) {
    drawPath(path_, list);
    list.strokes.back().hiddenOpacity = 0.4F;
  }
  for (const auto& [which, color] : {std::pair{End::Start, list.palette.start}, {End::Goal, list.palette.goal}})
    if (document_.end(which)) figure.drawMarker(*document_.end(which), color, list, 13);
  figure.drawMarker(document_.config(), list.palette.selection, list, 7);
  if (hovered_) figure.drawMarker(picture_->manifold.configs[*hovered_], list.palette.selection, list);
}

Legend ManifoldView::keys() const {
  if (!picture_) return {};
  using enum LegendEntry::Shape;
  const Palette& palette = themePalette();
  const Manifold& manifold = picture_->manifold;
  Legend keys;
  for (const auto& [name, color] : picture_->figure.classes())
    if (!name.empty()) keys.push_back({sentence(name), color});
  if (!manifold.singular.empty())
    keys.push_back({manifold.dimension == 0 ? "Nearly singular" : "Singular", picture_->figure.singularColor(),
                    manifold.dimension == 2 ? Line : Dot});
  keys.insert(keys.end(), {{"Start", palette.start, Dot},
                           {"Goal", palette.goal, Dot},
                           {"Pose", palette.selection, Dot},
                           {"Path", palette.path, Line}});
  return keys;
}

void ManifoldView::paintLabels(QPainter& painter) const {
  if (!picture_) return;
  paintAxisLabels(painter, picture_->figure.projection(), *this, window_.units());
  if (!hovered_) return;
  const bool free = picture_->manifold.labels[*hovered_].free;
  paintTag(painter, free ? "Click: goal.  Shift-click: start." : "Colliding", QPointF(width() / 2.0, height() - 20));
}

std::optional<int> ManifoldView::configAt(const Pointer& pointer) const {
  return picture_ ? picture_->figure.pick(camera(), screenSize(), pointer.pixel) : std::nullopt;
}

bool ManifoldView::setHovered(std::optional<int> config) {
  if (std::exchange(hovered_, config) == config) return false;
  window_.sceneView().setPreview(config ? std::optional<Config>(picture_->manifold.configs[*config]) : std::nullopt);
  return true;
}

void ManifoldView::setEnd(const Pointer& pointer) {
  const std::optional<int> picked = configAt(pointer);
  if (!picked) return;
  const Config q = picture_->manifold.configs[*picked];
  const bool start = pointer.modifiers & Qt::ShiftModifier;
  const QString end = start ? "start" : "goal";
  if (const std::optional<std::string> fault = configFault(*document_.world(), q))
    return window_.say("That cannot be the " + end + ": " + toQt(*fault));
  if (document_.setEnd(start ? End::Start : End::Goal, q)) window_.say("The " + end + " is set");
}

}  // namespace loopwright::ui
