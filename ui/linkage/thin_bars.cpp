// From afar the bars of a large linkage are thinner than a pixel. Lines show them better, and far sooner.
#include "ui/document.h"
#include "ui/linkage/current_linkage.h"
#include "ui/main_window.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

constexpr double kLeastRadiusInPixels = 0.4;

class ThinBars : public QObject {
 public:
  explicit ThinBars(MainWindow& window) : QObject(&window), viewport_(window.viewport()), document_(window.document()) {
    const auto forget = [this] { lines_.reset(); };
    for (const auto changed : {&Document::worldChanged, &Document::configChanged, &Document::queryChanged})
      connect(&document_, changed, this, forget);
    connect(&window, &MainWindow::themeChanged, this, forget);
    viewport_.addLayer({[this](DrawList& list, Legend&) { draw(list); }});
  }

 private:
  void draw(DrawList& list) {
    const Scene& scene = document_.scene();
    const Mechanism& mechanism = document_.mechanism();
    const double pixel = viewport_.camera().metresPerPixel(viewport_.camera().target, viewport_.screenSize());
    const auto thin = [&](const LinkageSpec& spec) {
      return !spec.hidden && spec.radius < kLeastRadiusInPixels * pixel;
    };
    if (scene.linkages.empty() || !std::ranges::all_of(scene.linkages, thin)) return;
    if (!lines_) {
      lines_ = std::make_shared<Marks>();
      outlineLinkages(mechanism, document_.config(), scene.linkages[0].color.value_or(list.palette.roadmap), *lines_);
      ownItems_ = lines_->itemCount();
      for (const auto& [which, color] : {std::pair(End::Start, list.palette.start), {End::Goal, list.palette.goal}})
        if (document_.end(which)) outlineLinkages(mechanism, *document_.end(which), withAlpha(color, 0.5F), *lines_);
    }
    list.strokes.push_back({lines_, 2, list.ghosts.empty() ? ownItems_ : lines_->itemCount()});
    if (!scene.robots.empty()) return;
    list.ghosts.clear();
    std::erase_if(list.solids, [&](const DrawnSolid& solid) {
      return solid.id >= 0 && solid.id < std::ssize(mechanism.frames) && mechanism.frames[solid.id].group >= 0;
    });
  }

  Viewport& viewport_;
  Document& document_;
  std::shared_ptr<Marks> lines_;  // The present pose, then the ends.
  int ownItems_ = 0;
};

}  // namespace

void addThinBars(MainWindow& window) { new ThinBars(window); }

}  // namespace loopwright::ui
