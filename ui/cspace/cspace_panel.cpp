// The configuration space beside the viewport: the choice of axes and colours, the view, and its legend.
#include "ui/cspace/cspace_panel.h"

#include <QCheckBox>

#include "ui/cspace/manifold_view.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/plots/legend_strip.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr auto kObjectName = "configuration space";
constexpr int kMostJointsListed = 2000;

std::vector<ViewAxis> offeredAxes(const Mechanism& mechanism) {
  std::vector<ViewAxis> axes;
  const int last = mechanism.jointCount() - 1;
  for (int i = 0; i <= last; ++i)
    if (i < kMostJointsListed || i == last) axes.push_back({ViewAxis::Kind::Joint, i});
  for (const ViewAxis::Kind kind : {ViewAxis::Kind::Position, ViewAxis::Kind::Component})
    for (int i = 0; i < 3; ++i) axes.push_back({kind, i});
  return axes;
}

void setItems(QComboBox& box, const QStringList& items, int chosen) {
  box.clear();
  box.addItems(items);
  box.setCurrentIndex(chosen);
}

QString describe(const ManifoldPicture& picture, int freedoms) {
  const ManifoldSamples& samples = *picture.samples;
  if (picture.world->mechanism.joints.empty()) return "There are no joints yet.";
  if (samples.configs.empty()) return "No closed configuration was found.";
  const QString shape = samples.dimension == 0   ? "a cloud"
                        : samples.dimension == 1 ? "curves"
                        : samples.held.empty()   ? "a surface"
                                                 : "a slice";
  return QString("%1 %2 of freedom: %3 of %4 samples.")
      .arg(countText(freedoms), freedoms == 1 ? "degree" : "degrees", shape, countText(samples.configs.size()));
}

class CspacePanel : public QWidget {
 public:
  explicit CspacePanel(MainWindow& window)
      : document_(window.document()),
        view_(new ManifoldView(window)),
        session_(
            window, [this] { showFacts(); }, [this] { showProgress(); }) {
    setObjectName(kObjectName);
    view_->setObjectName("manifold");
    status_->setObjectName("manifold status");
    status_->setWordWrap(false);
    legend_->setObjectName("manifold legend");
    auto* foot = new QWidget;
    QVBoxLayout* lines = column(foot);
    lines->setContentsMargins(10, 6, 10, 6);
    lines->setSpacing(3);
    lines->addWidget(legendRoom_);
    lines->addWidget(status_);
    QVBoxLayout* layout = column(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(makeControls());
    layout->addWidget(view_, 1);
    layout->addWidget(foot);
    showFacts();
  }

  const ViewChoice& choice() const { return session_.choice(); }

 protected:
  void showEvent(QShowEvent*) override { session_.setActive(true); }
  void hideEvent(QHideEvent*) override { session_.setActive(false); }
  void resizeEvent(QResizeEvent*) override { fitLegend(); }

 private:
  QWidget* makeControls() {
    QHBoxLayout* axes = row({});
    const std::array tips{"The first axis", "The second axis", "The third axis, or none"};
    for (int i = 0; i < 3; ++i) {
      axes->addWidget(axes_[i] = comboBox());
      axes_[i]->setObjectName(QString("axis %1").arg(i + 1));
      axes_[i]->setToolTip(tips[i]);
    }
    coloring_->setObjectName("colouring");
    coloring_->setToolTip("What the colours show");
    chains_->setObjectName("passive chain");
    chains_->setToolTip("The passive chain, whose branches and singularities are shown");
    slice_->setObjectName("slice");
    slice_->setToolTip("Hold joints at the present pose, so that a surface is left");
    for (const QComboBox* box : {axes_[0], axes_[1], axes_[2], coloring_, chains_})
      connect(box, &QComboBox::activated, this, &CspacePanel::choose);
    connect(slice_, &QCheckBox::clicked, this, &CspacePanel::choose);
    chainRow_->setLayout(row({plainLabel("Passive"), chains_}));
    chainRow_->layout()->setContentsMargins(0, 0, 0, 0);
    QVBoxLayout* layout = column(controls_);
    layout->setContentsMargins(10, 8, 10, 8);
    layout->setSpacing(5);
    layout->addLayout(axes);
    layout->addLayout(row({coloring_, slice_}));
    layout->addWidget(chainRow_);
    return controls_;
  }

  /// In a low panel it scrolls, so that the picture keeps its room.
  void fitLegend() {
    constexpr int kMargins = 20, kKeptForTheRest = 340, kOneLine = 17;
    const int wanted = legend_->text().isEmpty() ? 0 : legend_->heightForWidth(width() - kMargins);
    legendRoom_->setFixedHeight(std::min(wanted, std::max(height() - kKeptForTheRest, kOneLine)));
  }

  void showFacts() {
    const ManifoldFacts& facts = session_.facts();
    controls_->setEnabled(!facts.axes.empty());
    offered_ = facts.axes.empty() ? std::vector<ViewAxis>() : offeredAxes(document_.mechanism());
    QStringList names;
    for (const ViewAxis& axis : offered_) names << toQt(axisName(document_.mechanism(), axis));
    for (size_t i = 0; i < axes_.size(); ++i) {
      const auto chosen = i < facts.axes.size() ? std::ranges::find(offered_, facts.axes[i]) : offered_.end();
      setItems(*axes_[i], i == 2 ? names + QStringList{"Flat (2D)"} : names,
               static_cast<int>(chosen - offered_.begin()));
    }
    const bool hasBranches = !facts.passiveChains.isEmpty();
    const int chains = choice().passiveChains;
    setItems(*chains_, facts.passiveChains, chains < facts.passiveChains.size() ? chains : 0);
    chainRow_->setVisible(hasBranches);
    coloring_->setEnabled(hasBranches);
    coloring_->setCurrentIndex(static_cast<int>(hasBranches ? choice().coloring : Coloring::Contact));
    slice_->setVisible(facts.canSlice);
    slice_->setChecked(choice().sliceThrough.has_value());
    showProgress();
  }

  void choose() {
    ViewChoice chosen{
        .coloring = coloring_->isEnabled() ? static_cast<Coloring>(coloring_->currentIndex()) : choice().coloring,
        .passiveChains = std::max(chains_->currentIndex(), 0)};
    for (const QComboBox* box : axes_)
      if (box->currentIndex() < std::ssize(offered_)) chosen.axes.push_back(offered_[box->currentIndex()]);
    if (slice_->isChecked()) chosen.sliceThrough = document_.config();
    session_.choose(chosen);
  }

  void showProgress() {
    const std::shared_ptr<const ManifoldPicture>& picture = session_.picture();
    QStringList held;
    if (picture)
      for (const int joint : picture->samples->held) held << toQt(picture->world->mechanism.joints[joint].name);
    if (picture != view_->shownPicture()) {
      view_->setPicture(picture);
      legend_->setLegend(view_->keys());
      fitLegend();
    }
    const QString& fault = session_.fault();
    status_->setText(!fault.isEmpty() ? fault
                     : !picture       ? "Sampling…"
                                      : describe(*picture, session_.facts().freedoms) + (session_.busy() ? ".." : ""));
    status_->setToolTip(held.isEmpty() ? plainTip(fault) : plainTip("The slice holds " + held.join(", ")));
    setRole(status_, fault.isEmpty() ? "note" : "warning");
  }

  Document& document_;
  QWidget* controls_ = new QWidget;
  std::array<QComboBox*, 3> axes_{};
  std::vector<ViewAxis> offered_;
  QComboBox* coloring_ = comboBox({"Colour by IK branch", "Colour by contact", "Colour by distance to singularity"});
  QCheckBox* slice_ = new QCheckBox("Slice");
  QWidget* chainRow_ = new QWidget;
  QComboBox* chains_ = comboBox();
  ManifoldView* view_;
  LegendStrip* legend_ = new LegendStrip;
  QWidget* legendRoom_ = scrolling(legend_);
  QLabel* status_ = note();
  ManifoldSession session_;
};

}  // namespace

ViewChoice presentViewChoice(const MainWindow& window) {
  return static_cast<const CspacePanel*>(window.findChild<QWidget*>(kObjectName))->choice();
}

void addCspacePanel(MainWindow& window) {
  window.addTab(Area::Beside, new CspacePanel(window), "Configuration Space")
      ->setToolTip("The closed configurations, with the search and the path on them");
}

}  // namespace loopwright::ui
