// What the linkage methods see: the virtual links, a cloud of samples, and the shapes of a first stage.
#include <QCheckBox>
#include <QSlider>

#include "core/planning/sample.h"
#include "core/problem/linkage_task.h"
#include "ui/document.h"
#include "ui/linkage/current_linkage.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr int kMostSamples = 40;
constexpr int kMostCloudBars = 40'000;
constexpr double kSamplingSeconds = 2;

class LinkagePanel : public QWidget {
 public:
  explicit LinkagePanel(MainWindow& window) : window_(window), document_(window.document()) {
    level_->setObjectName("level");
    level_->setAccessibleName("Level of virtual links");
    level_->setPageStep(1);
    sampled_->setObjectName("sampled");
    onlyFree_->setObjectName("only free");
    onlyFree_->setChecked(true);
    QPushButton* sample = button("Sample", "Show a cloud of random closed shapes", [this] { drawSamples(); });
    sample->setObjectName("Sample");
    QVBoxLayout* controls = column(controls_);
    controls->setContentsMargins(0, 0, 0, 0);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{heading("Virtual links"), level_, levelText_, heading("Closed shapes")})
      controls->addWidget(widget);
    controls->addLayout(row({sample, button("Clear", "Remove the cloud", [this] { clearSamples(); })}));
    controls->addWidget(onlyFree_);
    controls->addWidget(sampled_);
    QVBoxLayout* layout = column(this);
    layout->addWidget(none_);
    layout->addWidget(controls_);
    layout->addStretch();

    connect(level_, &QSlider::valueChanged, this, &LinkagePanel::outlineLevel);
    connect(&document_, &Document::configChanged, this, &LinkagePanel::outlineLevel);
    connect(&window, &MainWindow::themeChanged, this, &LinkagePanel::outlineLevel);
    connect(&document_, &Document::selectionChanged, this, &LinkagePanel::refresh);
    connect(&document_, &Document::worldChanged, this, [this] {
      clearSamples();
      refresh();
    });
    connect(&window.planning(), &Planning::recordingReset, this, [this] {
      shapes_ = std::make_shared<Marks>();
      shapeEvents_.clear();
      eventsRead_ = 0;
    });
    connect(&window.playback(), &Playback::changed, this, &LinkagePanel::readFirstStage);
    connect(&job_, &Job::failed, &window.notices(), &Notices::postError);
    window.viewport().addLayer({[this](DrawList& list, Legend& legend) { draw(list, legend); }});
    refresh();
  }

 private:
  void refresh() {
    const LinkageLayout* layout = currentLinkage(document_);
    none_->setVisible(!layout);
    controls_->setVisible(layout != nullptr);
    level_->setMaximum(layout ? std::ranges::max(layout->tree.links, {}, &LinkTree::Link::level).level : 0);
    outlineLevel();
  }

  void outlineLevel() {
    const LinkageLayout* layout = currentLinkage(document_);
    const int level = level_->value();
    levelText_->setText("Slide to see each level of the tree that rd samples from the top down.");
    if (links_ || level > 0) window_.viewport().update();
    links_.reset();
    if (!layout || level == 0) return;
    links_ = std::make_shared<Marks>();
    const Nodes nodes = nodePositions(*layout, document_.config());
    int count = 0;
    for (const LinkTree::Link& link : layout->tree.links) {
      if (link.level == 0 || link.level > level) continue;
      count += link.level == level ? 1 : 0;
      links_->addLine(std::array<Vector3, 2>{nodes.col(link.from), nodes.col(link.to)},
                      withAlpha(themePalette().passive, link.level == level ? 1 : 0.25F));
    }
    levelText_->setText(QString("Level %1 of %2: %3 virtual %4")
                            .arg(level)
                            .arg(level_->maximum())
                            .arg(countText(count), count == 1 ? "link" : "links"));
  }

  void clearSamples() {
    job_.abandon();
    cloud_.reset();
    sampled_->clear();
    window_.viewport().update();
  }

  void drawSamples() {
    const int bars = static_cast<int>(currentLinkage(document_)->graph.bars.size());
    const SampleRequest request{.strategy = window_.planning().request().strategy,
                                .count = std::clamp(kMostCloudBars / bars, 1, kMostSamples),
                                .seed = ++draws_,
                                .timeout = kSamplingSeconds,
                                .testCollision = onlyFree_->isChecked()};
    const Query* query = document_.query();
    sampled_->setText("Sampling…");
    job_.start([this, request, plain = document_.world(), query,
                colors = themePalette().series](const std::stop_token& stop) -> Job::Finish {
      // The query lives in the scene that `plain` holds.
      const std::shared_ptr<const World> world = query && query->restriction ? worldForQuery(plain, *query) : plain;
      const SampleSet set = sample(*world, request, stop);
      auto cloud = std::make_shared<Marks>();
      for (size_t i = 0; i < set.samples.size(); ++i)
        outlineLinkages(world->mechanism, set.samples[i], withAlpha(colors[i % colors.size()], 0.6F), *cloud);
      const QString text = QString("%1 shapes by %2, from %3 attempts in %4.")
                               .arg(countText(std::ssize(set.samples)), toQt(set.strategy), countText(set.attempts),
                                    secondsText(set.samplingSeconds));
      const bool allTouch = set.samples.empty() && request.testCollision;
      return [this, cloud, text, allTouch] {
        cloud_ = cloud;
        sampled_->setText(text + (allTouch ? " Large random shapes nearly always touch themselves." : ""));
        window_.viewport().update();
      };
    });
  }

  /// The search view draws each shape as one point; here they are whole.
  void readFirstStage() {
    const Recording& recording = window_.planning().recording();
    for (; eventsRead_ < window_.playback().eventsShown() && eventsRead_ < std::ssize(recording.events);
         ++eventsRead_) {
      const SearchEvent& event = recording.events[eventsRead_];
      if (event.owner != SearchEvent::Owner::FirstStage || event.kind != SearchEvent::Kind::NodeAdded) continue;
      outlineLinkages(window_.planning().recordedWorld()->mechanism, recording.configs[event.firstConfig],
                      withAlpha(themePalette().firstStage, 0.45F), *shapes_);
      shapeEvents_.resize(shapes_->itemCount(), eventsRead_);
    }
  }

  void draw(DrawList& list, Legend& legend) const {
    if (links_) {
      list.strokes.push_back({.marks = links_, .width = 2.5, .hiddenOpacity = 0.6F});
      legend.push_back({"Virtual link", list.palette.passive, LegendEntry::Shape::Line});
    }
    if (cloud_) list.strokes.push_back({.marks = cloud_, .width = 1.8F});
    const Playback& playback = window_.playback();
    const auto shown = std::ranges::lower_bound(shapeEvents_, playback.eventsShown()) - shapeEvents_.begin();
    if (shown > 0 && playback.track() == Playback::Track::Search && !document_.runOutdated())
      list.strokes.push_back({shapes_, 1.5, static_cast<int>(shown), 0.3F});
  }

  MainWindow& window_;
  Document& document_;
  QLabel* none_ = note("This scene has no linkage. Add > New Linkage makes one.");
  QWidget* controls_ = new QWidget;
  QSlider* level_ = new QSlider(Qt::Horizontal);
  QLabel* levelText_ = note();
  QCheckBox* onlyFree_ = new QCheckBox("Only shapes that touch nothing");
  QLabel* sampled_ = note();
  std::shared_ptr<Marks> links_, cloud_, shapes_ = std::make_shared<Marks>();
  std::vector<int> shapeEvents_;  // For each item of `shapes_`, the event that added it.
  int eventsRead_ = 0;
  std::uint64_t draws_ = 0;
  Job job_;
};

}  // namespace

void addLinkagePanel(MainWindow& window) {
  window.addTab(Area::LeftBottom, scrolling(new LinkagePanel(window)), "Linkage");
}

}  // namespace loopwright::ui
