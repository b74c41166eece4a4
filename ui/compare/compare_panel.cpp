// Strategies and planners against each other on the open scene: over many seeds, or in the visibility studies.
#include <QProgressBar>
#include <QSplitter>
#include <QToolButton>

#include "core/planning/choice.h"
#include "ui/compare/findings_table.h"
#include "ui/compare/study_charts.h"
#include "ui/compare/tick_list.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/planning.h"
#include "ui/plots/save_button.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr int kProgressSteps = 1000;

struct StudyText {
  const char* title;
  const char* explanation;
};

/// In the order of `Study`.
constexpr std::array<StudyText, 4> kStudies{
    {{"Planning", "Plans the query once for each seed, with each ticked strategy and planner."},
     {"Visibility", "How often a local path joins two random valid configurations, by their distance."},
     {"Passive chains", "How visibility grows with the number of passive chains that pcs swaps between."},
     {"Projection", "How much closing a random configuration changes its distance from a valid one."}}};

class ComparePanel : public QWidget {
 public:
  explicit ComparePanel(MainWindow& window) : window_(window), document_(window.document()) {
    auto* results = new QSplitter;
    results->setChildrenCollapsible(false);
    results->setHandleWidth(1);
    results->addWidget(table_);
    results->addWidget(chart_);
    results->setSizes({1000, 1000});
    table_->setObjectName("findings");
    chart_->setObjectName("study chart");
    chart_->setContentsMargins(6, 0, 0, 0);
    QVBoxLayout* layout = column(this);
    layout->setContentsMargins(14, 8, 14, 4);
    layout->setSpacing(4);
    layout->addLayout(makeControls());
    layout->addWidget(results, 1);
    layout->addLayout(makeFoot());

    connect(study_, &QComboBox::currentIndexChanged, this, [this] { run_.clear(); });
    connect(view_, &QComboBox::currentIndexChanged, this, &ComparePanel::showFindings);
    connect(&window, &MainWindow::themeChanged, this, &ComparePanel::showFindings);
    connect(&document_, &Document::replaced, this, [this] { run_.clear(); });
    connect(&document_, &Document::queryChanged, this, &ComparePanel::showState);
    connect(&document_, &Document::worldChanged, this, &ComparePanel::showState);
    connect(&run_.job(), &Job::busyChanged, this, &ComparePanel::showState);
    connect(&run_.job(), &Job::failed, this, [this](const QString& message) { fault_ = message; });
    connect(table_, &QTreeWidget::itemActivated, this, &ComparePanel::replay);
    showFindings();
  }

 private:
  QHBoxLayout* makeControls() {
    study_->setObjectName("study");
    study_->setMinimumWidth(96);
    study_->setMaximumWidth(170);
    for (const auto& [title, explanation] : kStudies) {
      study_->addItem(title);
      study_->setItemData(study_->count() - 1, explanation, Qt::ToolTipRole);
    }
    for (const StrategyInfo& each : strategies())
      strategies_->add(each.name, each.title, each.description, each.name == "nr" || each.name == "pcs");
    for (const PlannerInfo& each : planners())
      planners_->add(each.name, each.title, each.description, each.name == "birrt" || each.name == "sbl");
    QHBoxLayout* controls = row({study_, strategies_, planners_});
    const auto addField = [&](const QString& name, const QString& tip, double value, Range range) {
      auto* field = new NumberField(window_.units(), Quantity::Plain);
      field->setObjectName("compare " + name);
      field->setRange(range.lower, range.upper);
      field->setValue(value);
      field->setFixedWidth(value < 100 ? 44 : 64);
      auto* labelled = new QWidget;
      labelled->setToolTip(tip);
      labelled->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
      labelled->setLayout(row({plainLabel(name), field}));
      labelled->layout()->setContentsMargins(5, 0, 0, 0);
      controls->addWidget(labelled);
      return field;
    };
    seeds_ = addField("Seeds", "How many times each method plans", 20, {1, 10'000});
    timeout_ = addField("Limit (s)", "A run gives up after this time", 5, {1e-3, 1e6});
    attempts_ = addField("Attempts", "How many pairs each strategy tries", 5000, {1, 1e7});
    go_->setObjectName("compare");
    go_->setMinimumWidth(64);
    controls->setStretch(0, 100);
    controls->addStretch(1);
    controls->addWidget(go_);
    return controls;
  }

  QHBoxLayout* makeFoot() {
    status_->setObjectName("compare status");
    progress_->setRange(0, kProgressSteps);
    progress_->setFixedWidth(110);
    view_->setObjectName("compare view");
    view_->setFixedWidth(146);
    save_ = saveButton(window_, *chart_, "comparison", [this] { return findingsCsv(run_.findings()); });
    QHBoxLayout* foot = row({progress_, status_, view_, save_});
    foot->setStretch(1, 1);
    return foot;
  }

  Study study() const { return static_cast<Study>(study_->currentIndex()); }
  std::string queryName() const { return document_.query() ? document_.query()->name : ""; }
  bool outdated() const { return revision_ != document_.revision() || query_ != queryName(); }

  void startOrStop() {
    if (run_.job().busy()) return run_.stop();
    const bool plans = study() == Study::Planning;
    const StudySpec spec{study(),
                         document_.world(),
                         queryName(),
                         strategies_->ticked(),
                         planners_->ticked(),
                         static_cast<int>((plans ? seeds_ : attempts_)->value()),
                         timeout_->value()};
    if ((spec.strategies.empty() && study() != Study::PassiveChains) || (plans && spec.planners.empty())) {
      fault_ = plans ? "Tick at least one strategy and one planner." : "Tick at least one strategy.";
      return showState();
    }
    revision_ = document_.revision();
    query_ = spec.query;
    run_.start(spec);
  }

  void showFindings() {
    const Findings& findings = run_.findings();
    if (findings.entrants.empty()) fault_.clear();
    table_->setFindings(findings);
    table_->setVisible(!findings.entrants.empty());
    ChartData data = study() != Study::Planning   ? curveChart(findings)
                     : view_->currentIndex() == 0 ? boxChart(findings)
                                                  : solvedChart(findings);
    data.whyEmpty = kStudies[study_->currentIndex()].explanation;
    chart_->setData(std::move(data));
    save_->setEnabled(!findings.trials.empty() || !findings.curves.empty());
    showState();
  }

  void showState() {
    const Findings& findings = run_.findings();
    const bool busy = run_.job().busy(), plans = study() == Study::Planning;
    for (QWidget* part : std::array<QWidget*, 4>{planners_, seeds_->parentWidget(), timeout_->parentWidget(), view_})
      part->setVisible(plans);
    attempts_->parentWidget()->setVisible(!plans);
    strategies_->setVisible(study() != Study::PassiveChains);
    study_->setEnabled(!busy);
    go_->setText(busy ? "Cancel" : "Run");
    progress_->setVisible(busy);
    progress_->setValue(static_cast<int>(findings.progress * kProgressSteps));

    QStringList refusals;
    for (const std::string& refusal : findings.refused) refusals << toQt(refusal);
    const QString text = fault_.isEmpty() ? statusText() : fault_;
    status_->setText(text);
    status_->setToolTip(refusals.isEmpty() ? QString() : plainTip(refusals.join("\n\n")));
    setRole(status_, fault_.isEmpty() ? "note" : "warning");
  }

  QString statusText() const {
    const Findings& findings = run_.findings();
    if (findings.entrants.empty()) return {};
    QStringList parts;
    if (!run_.job().busy() && findings.progress < 1) parts << "Cancelled.";
    if (outdated()) parts << "The scene or the query has changed since.";
    if (!findings.refused.empty()) parts << QString("%1 left out: point here for why.").arg(findings.refused.size());
    if (parts.isEmpty() && !findings.trials.empty()) parts << "Unfold a method and double-click a run to replay it.";
    return parts.join(" ");
  }

  void replay(const QTreeWidgetItem* row) {
    const int index = FindingsTable::trialOf(*row);
    if (index < 0) return;
    const Trial& trial = run_.findings().trials[index];
    window_.planning().start({.strategy = trial.entrant.strategy,
                              .planner = trial.entrant.planner,
                              .seed = trial.seed,
                              .timeout = trial.conditions.timeout,
                              .smooth = trial.conditions.smoothed,
                              .settings = trial.entrant.settings});
    window_.say(QString(outdated() ? "The scene or the query has changed: planning anew with %1, seed %2"
                                   : "Replaying %1, seed %2")
                    .arg(entrantName(trial.entrant), QString::number(trial.seed)));
  }

  MainWindow& window_;
  Document& document_;
  QComboBox* study_ = comboBox();
  TickList* strategies_ = new TickList("strategies");
  TickList* planners_ = new TickList("planners");
  NumberField* seeds_ = nullptr;
  NumberField* timeout_ = nullptr;
  NumberField* attempts_ = nullptr;
  QPushButton* go_ = button("Run", "Run the study in the background", [this] { startOrStop(); });
  FindingsTable* table_ = new FindingsTable;
  Chart* chart_ = new Chart;
  QProgressBar* progress_ = new QProgressBar;
  QLabel* status_ = note();
  QComboBox* view_ = comboBox({"Box plots", "Solved over time"});
  QToolButton* save_ = nullptr;
  QString fault_;
  int revision_ = 0;
  std::string query_;
  StudyRun run_{[this] { showFindings(); }};
};

}  // namespace

void addComparePanel(MainWindow& window) {
  window.addTab(Area::Below, new ComparePanel(window), "Compare")
      ->setToolTip("Strategies and planners against each other, over many seeds");
}

}  // namespace loopwright::ui
