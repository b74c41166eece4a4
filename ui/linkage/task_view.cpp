// A query's restriction or strokes in the viewport, and the ink that the pen leaves as its path plays.
#include "core/model/linkage_rules.h"
#include "core/problem/linkage_task.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/plan_run.h"
#include "ui/theme.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

class TaskView : public QObject {
 public:
  explicit TaskView(MainWindow& window) : QObject(&window), window_(window), document_(window.document()) {
    connect(&document_, &Document::queryChanged, this, &TaskView::readStrokes);
    connect(&document_, &Document::runChanged, this, &TaskView::readInk);
    connect(&window, &MainWindow::themeChanged, this, [this] {
      readStrokes();
      readInk();
    });
    window.viewport().addLayer({[this](DrawList& list, Legend& legend) {
      drawRestriction(list, legend);
      drawStrokes(list, legend);
    }});
  }

 private:
  void readStrokes() {
    strokes_.reset();
    window_.viewport().update();
    const auto* drawing = document_.query() ? std::get_if<DrawingSpec>(&document_.query()->goal) : nullptr;
    if (!drawing) return;
    try {
      strokes_ = std::make_shared<Marks>();
      for (const std::vector<Vector3>& stroke : strokesInWorld(*drawing))
        strokes_->addLine(stroke, themePalette().goal);
    } catch (const InputError&) {
      strokes_.reset();  // Planning reports it, with its place.
    }
  }

  void readInk() {
    ink_ = std::make_shared<Marks>();
    inkedAt_.clear();
    const Path& path = document_.path();
    const LinkageLayout* layout = path.empty() ? nullptr : drawingLinkage(document_.run()->problem.world->mechanism);
    if (!layout) return;
    const auto pen = [&](int waypoint) -> Vector3 {
      return nodePositions(*layout, path[waypoint]).col(layout->drawing->pen);
    };
    for (const auto& [first, last] : tracedStrokes(*layout, path))
      for (int waypoint = first; waypoint <= last; ++waypoint) {
        ink_->addLine(std::array{pen(std::max(first, waypoint - 1)), pen(waypoint)}, themePalette().path);
        inkedAt_.push_back(waypoint);
      }
  }

  void drawStrokes(DrawList& list, Legend& legend) const {
    if (!strokes_) return;
    list.strokes.push_back({.marks = strokes_, .width = 1.2F, .hiddenOpacity = 0.25F});
    legend.push_back({"Strokes to draw", list.palette.goal, LegendEntry::Shape::Line});
    if (inkedAt_.empty() || document_.runOutdated()) return;
    // However the path is timed, the pose on the screen tells how far it has come.
    const Path& path = document_.path();
    const auto here =
        std::ranges::min_element(path, {}, [&](const Config& q) { return (q - document_.config()).squaredNorm(); });
    const auto inked = std::ranges::upper_bound(inkedAt_, here - path.begin()) - inkedAt_.begin();
    list.strokes.push_back({ink_, 4.5, static_cast<int>(inked), 0.25F});
    legend.push_back({"Ink", list.palette.path, LegendEntry::Shape::Line});
  }

  void drawRestriction(DrawList& list, Legend& legend) const {
    if (!document_.query() || !document_.query()->restriction) return;
    const Restriction region = regionOf(*document_.query()->restriction);
    const double least = list.stage.diagonal().norm() / 100;
    const Color color = withAlpha(list.palette.passive, 0.3F);
    list.solids.push_back(
        region.half.isZero(0)
            ? makeSolid(unitSphere(), region.worldFromRegion, Vector3::Constant(std::max(region.radius, least)), color)
            : makeSolid(unitBox(), region.worldFromRegion, (2 * region.half).cwiseMax(least / 10), color));
    legend.push_back({"Restriction", list.palette.passive});
  }

  MainWindow& window_;
  Document& document_;
  std::shared_ptr<Marks> strokes_, ink_;
  std::vector<int> inkedAt_;  // For each item of `ink_`, the waypoint at which it is drawn.
};

}  // namespace

void addLinkageTaskView(MainWindow& window) { new TaskView(window); }

}  // namespace loopwright::ui
