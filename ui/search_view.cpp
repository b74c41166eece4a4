// The search and its path in the workspace, as the trace of the held object or the tool.
#include "core/problem/linkage_task.h"
#include "render/trace_figures.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport.h"
#include "ui/viewport_overlay.h"

namespace loopwright::ui {
namespace {

constexpr float kFadedWidth = 0.55F;
constexpr int kFramesPlacedAtOnce = 400'000;  // Forward kinematics for a few milliseconds.

class SearchView : public QObject {
 public:
  explicit SearchView(MainWindow& window) : QObject(&window), window_(window), document_(window.document()) {
    connect(&window.planning(), &Planning::recordingReset, this, &SearchView::restart);
    connect(&window.playback(), &Playback::changed, this, &SearchView::follow);
    connect(&document_, &Document::runChanged, this, &SearchView::tracePath);
    connect(&document_, &Document::worldChanged, this, &SearchView::colorPath);
    connect(&window, &MainWindow::themeChanged, this, [this] {
      restart();
      colorPath();
    });
    window.viewport().addLayer({[this](DrawList& list, Legend& legend) { draw(list, legend); },
                                [this](QPainter& painter) { labelFrameGoal(painter); }});
    window.addSwitch(Menu::Plan, {"Show the &Trees", Qt::Key_T, "tree", "Show the search in the viewport"},
                     "view/search", true, [this](bool on) {
                       searchWanted_ = on;
                       window_.viewport().update();
                     });
  }

 private:
  void restart() {
    search_.reset();
    world_ = window_.planning().recordedWorld();
    if (world_) search_.emplace(frameTracer(world_->mechanism), themePalette());
    eventsShown_ = -1;
    follow();
  }

  void follow() {
    const int events = window_.playback().eventsShown();
    if (events == eventsShown_) return;
    eventsShown_ = events;
    window_.viewport().update();
    if (!search_) return;
    const int budget = 1 + kFramesPlacedAtOnce / static_cast<int>(world_->mechanism.frames.size());
    if (search_->show(window_.planning().recording(), events, budget)) return;
    eventsShown_ = -1;
    QTimer::singleShot(0, this, &SearchView::follow);
  }

  void tracePath() {
    path_.reset();
    // A drawing shows its ink instead.
    if (!document_.path().empty() && !drawingLinkage(document_.run()->problem.world->mechanism))
      path_ = pathMarks(document_.path(), frameTracer(document_.run()->problem.world->mechanism), {});
    colorPath();
  }

  void colorPath() {
    if (path_) path_->setColor(0, document_.runOutdated() ? themePalette().outdated : themePalette().path);
    window_.viewport().update();
  }

  void draw(DrawList& list, Legend& legend) const {
    using enum LegendEntry::Shape;
    if (search_ && searchWanted_ && !document_.runOutdated()) {
      const size_t first = list.strokes.size();
      search_->draw(list);
      // The trees step back while the motion has the stage.
      if (path_ && window_.playback().track() == Playback::Track::Motion)
        for (Strokes& strokes : std::span(list.strokes).subspan(first)) strokes.width *= kFadedWidth;
      using enum SearchEvent::Owner;
      for (const auto& [owner, name] : {std::pair{StartTree, "Tree from the start"},
                                        {GoalTree, "Tree from the goal"},
                                        {Roadmap, "Roadmap"},
                                        {FirstStage, "First stage"}})
        if (search_->has(owner)) legend.push_back({name, search_->colorOf(owner), Line});
      if (search_->hasBlockedEdges()) legend.push_back({"Blocked edge", list.palette.contact, Line});
    }
    if (const FrameGoalSpec* goal = frameGoal()) {
      const double radius = list.stage.diagonal().norm() / 140;
      list.solids.push_back(
          makeSolid(unitSphere(), Pose(Eigen::Translation3d(goal->xyz)), Vector3::Constant(radius), list.palette.goal));
    }
    if (!path_ || !window_.playback().searchShown()) return;
    drawPath(path_, list);
    legend.push_back(document_.runOutdated() ? LegendEntry{"Outdated path", list.palette.outdated, Line}
                                             : LegendEntry{"Path", list.palette.path, Line});
  }

  const FrameGoalSpec* frameGoal() const {
    return document_.query() ? std::get_if<FrameGoalSpec>(&document_.query()->goal) : nullptr;
  }

  void labelFrameGoal(QPainter& painter) const {
    const FrameGoalSpec* goal = frameGoal();
    if (const std::optional<Pixel> place = goal ? window_.viewport().project(goal->xyz) : std::nullopt)
      paintTag(painter, "Goal of " + toQt(goal->frame), toQt(*place) - QPointF(0, 24));
  }

  MainWindow& window_;
  Document& document_;
  std::shared_ptr<const World> world_;
  std::optional<SearchFigure> search_;
  std::shared_ptr<Marks> path_;
  int eventsShown_ = -1;
  bool searchWanted_ = true;
};

}  // namespace

void addSearchView(MainWindow& window) { new SearchView(window); }

}  // namespace loopwright::ui
