#include "ui/graph/graph_controls.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QProgressBar>

#include "ui/document.h"
#include "ui/files/questions.h"
#include "ui/files/scene_files.h"
#include "ui/graph/graph_session.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/planning.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr double kRadiansPerDegree = kPi / 180;
constexpr int kProgressSteps = 100;

/// Without the round-off of a change of units.
double tidy(double value) { return QString::number(value, 'g', 10).toDouble(); }

template <class Widget>
Widget* named(Widget* widget, const char* name) {
  widget->setObjectName(name);
  return widget;
}

class GraphControls : public QWidget {
 public:
  GraphControls(MainWindow& window, GraphSession& session, std::function<void()> onShown)
      : window_(window), session_(session), onShown_(std::move(onShown)) {
    QVBoxLayout* controls = column(controls_);
    controls->setContentsMargins(0, 0, 0, 0);
    addResolution(*controls);
    addSearch(*controls);
    controls->addWidget(heading("File"));
    controls->addLayout(row({load_, save_, export_}));
    QVBoxLayout* layout = column(this);
    layout->addWidget(about_);
    layout->addWidget(controls_);
    layout->addStretch();

    connect(&session, &GraphSession::graphChanged, this, &GraphControls::takeGraph);
    connect(&session, &GraphSession::progressed, this,
            [this](double share) { progress_->setValue(static_cast<int>(kProgressSteps * share)); });
    connect(&session, &GraphSession::busyChanged, this, &GraphControls::refresh);
    connect(&session, &GraphSession::comparisonChanged, this, &GraphControls::refresh);
    connect(&window.document(), &Document::queryChanged, this, &GraphControls::refresh);
    connect(&window.planning(), &Planning::runningChanged, this, &GraphControls::refresh);
    takeGraph();
  }

 protected:
  void showEvent(QShowEvent*) override { onShown_(); }

 private:
  void addResolution(QVBoxLayout& layout) {
    QFormLayout* fields = form();
    const auto addField = [&](const QString& name, Quantity quantity, NumberField* input) {
      QLabel* label = plainLabel();
      const auto write = [=, this] { label->setText(QString("%1 (%2)").arg(name, window_.units().symbol(quantity))); };
      connect(&window_.units(), &Units::changed, label, write);
      write();
      fields->addRow(label, input);
    };
    addField("Joint step", Quantity::Angle, degrees_);
    addField("Voxel", Quantity::Length, metres_);
    degrees_->setToolTip("The spacing of the grid of joint values");
    metres_->setToolTip("The edge of the voxels that cluster the grid");
    progress_->setRange(0, kProgressSteps);
    progress_->setTextVisible(false);
    layout.addWidget(heading("Resolution"));
    layout.addLayout(fields);
    layout.addWidget(size_);
    layout.addWidget(caution_);
    layout.addWidget(progress_);
    layout.addLayout(
        row({button("Automatic", "Choose a resolution that leaves no holes", [this] { propose({}); }), build_}));
  }

  void addSearch(QVBoxLayout& layout) {
    for (int cost = 0; cost < std::ssize(kg::costNames()); ++cost) cost_->addItem(titleOf(static_cast<kg::Cost>(cost)));
    informed_->setChecked(true);
    informed_->setToolTip("Without it, A* is Dijkstra's search");
    const auto choose = [this] {
      session_.setChoices(static_cast<kg::Cost>(cost_->currentIndex()), informed_->isChecked(),
                          static_cast<GraphColoring>(coloring_->currentIndex()));
    };
    connect(cost_, &QComboBox::currentIndexChanged, this, choose);
    connect(coloring_, &QComboBox::currentIndexChanged, this, choose);
    connect(informed_, &QCheckBox::toggled, this, choose);
    QFormLayout* fields = form();
    fields->addRow("Cost", cost_);
    fields->addRow("Colour by", coloring_);
    layout.addWidget(heading("Search"));
    layout.addLayout(fields);
    layout.addWidget(informed_);
    layout.addLayout(row({compare_, search_}));
    layout.addWidget(outcomes_);
  }

  void takeGraph() {
    const std::optional<kg::Positioning>& positioning = session_.positioning();
    controls_->setVisible(positioning.has_value());
    sizer_.reset();
    if (!positioning) return about_->setText(session_.refusal());
    sizer_.emplace(positioning->chain);
    const kg::KinematicGraph* graph = session_.graph();
    QString about = QString("The graph follows %1.").arg(toQt(positioning->pointName));
    if (graph)
      about += QString(" It has %1 vertices and %2 edges.")
                   .arg(countText(graph->vertexCount()), countText(graph->edgeCount()));
    for (const std::string& line : kg::notesOn(*positioning, window_.document().mechanism()))
      about += " " + sentence(line) + ".";
    about_->setText(about);
    propose(graph ? kg::WantedResolution{graph->resolution.degrees, graph->resolution.metres} : kg::WantedResolution{});
  }

  void propose(const kg::WantedResolution& wanted) {
    const kg::Resolution resolution = sizer_->choose(wanted).resolution;
    degrees_->setValue(resolution.degrees * kRadiansPerDegree);
    metres_->setValue(resolution.metres);
    showSize();
  }

  kg::WantedResolution wanted() const { return {tidy(degrees_->value() / kRadiansPerDegree), tidy(metres_->value())}; }

  void showSize() {
    if (!sizer_) return;
    Warnings cautions;
    try {
      const kg::GraphSize size = sizer_->chooseWithin(wanted());
      const double rounded = QString::number(size.vertices, 'g', 2).toDouble();
      size_->setText(QString("%1 grid nodes, about %2 vertices and %3")
                         .arg(countText(std::llround(size.nodes)), countText(std::llround(rounded)),
                              toQt(kg::bytesText(size.bytes))));
      cautions = sizer_->warningsFor(size);
      fits_ = true;
    } catch (const InputError& error) {
      cautions = {error.what()};
      fits_ = false;
    }
    size_->setVisible(fits_);
    caution_->setVisible(!cautions.empty());
    caution_->setText(cautions.empty() ? "" : sentence(cautions.front()) + ".");
    setRole(caution_, fits_ ? "warning" : "error");
    refresh();
  }

  void refresh() {
    const bool busy = session_.busy(), ready = session_.graph() && !busy;
    const bool searching = window_.planning().running(), solvable = ready && window_.document().query();
    progress_->setVisible(busy);
    if (!busy) progress_->setValue(0);
    build_->setText(busy ? "Cancel" : "Build");
    build_->setEnabled(busy || fits_);
    search_->setText(searching ? "Stop" : "Search");
    search_->setEnabled(solvable || searching);
    compare_->setText(session_.comparison().empty() ? "Compare Costs" : "Hide Costs");
    compare_->setEnabled(solvable);
    load_->setEnabled(!busy);
    save_->setEnabled(ready);
    export_->setEnabled(ready);
    QStringList lines;
    for (const CostOutcome& outcome : session_.comparison()) lines << summaryOf(outcome);
    outcomes_->setText(lines.join('\n'));
    outcomes_->setVisible(!lines.isEmpty());
  }

  void askAndLoad() {
    const std::filesystem::path file = window_.files().askForFile("Load Graph", "Kinematic graphs (*.kg)");
    if (!file.empty() && session_.positioning()) session_.load(file);
  }

  void askAndSave(const QString& title, const QString& suffix) {
    const std::filesystem::path file = askWhereToSave(*this, title, {suffix}, "graph" + suffix);
    if (!file.empty() && session_.graph()) session_.save(file);
  }

  NumberField* field(Quantity quantity) {
    return new NumberField(window_.units(), quantity, [this](double) { showSize(); });
  }

  MainWindow& window_;
  GraphSession& session_;
  std::function<void()> onShown_;
  std::optional<kg::Sizer> sizer_;
  bool fits_ = false;
  QWidget* controls_ = new QWidget;
  QLabel* about_ = named(note(), "graph about");
  QLabel* size_ = named(note(), "graph size");
  QLabel* caution_ = named(note(), "graph caution");
  QLabel* outcomes_ = named(note(), "graph costs");
  NumberField* degrees_ = named(field(Quantity::Angle), "graph joint step");
  NumberField* metres_ = named(field(Quantity::Length), "graph voxel");
  QProgressBar* progress_ = named(new QProgressBar, "graph progress");
  QComboBox* cost_ = named(comboBox(), "graph cost");
  QComboBox* coloring_ = named(comboBox({"Search state", "Manipulability", "Heuristic"}), "graph colouring");
  QCheckBox* informed_ = new QCheckBox("Use the heuristic");
  QPushButton* build_ = named(button("Build", "Build the graph at this resolution",
                                     [this] { session_.busy() ? session_.cancel() : session_.build(wanted()); }),
                              "graph build");
  QPushButton* search_ =
      named(button("Search", "Plan the query on this graph, without smoothing",
                   [this] { window_.planning().running() ? window_.planning().cancel() : session_.plan(); }),
            "graph search");
  QPushButton* compare_ =
      named(button("Compare Costs", "Show the paths of the three costs together",
                   [this] { session_.comparison().empty() ? session_.compareCosts() : session_.clearComparison(); }),
            "graph compare");
  QPushButton* load_ = button("Load…", "Read a saved graph of this robot", [this] { askAndLoad(); });
  QPushButton* save_ =
      button("Save…", "Save the graph, for any scene with this robot", [this] { askAndSave("Save Graph", ".kg"); });
  QPushButton* export_ =
      button("Export…", "Write the graph as GraphML", [this] { askAndSave("Export Graph", ".graphml"); });
};

}  // namespace

QWidget* makeGraphControls(MainWindow& window, GraphSession& session, std::function<void()> onShown) {
  return scrolling(new GraphControls(window, session, std::move(onShown)));
}

}  // namespace loopwright::ui
