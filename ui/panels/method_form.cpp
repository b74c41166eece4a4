#include "ui/panels/method_form.h"

#include <QCheckBox>
#include <QFormLayout>

#include "core/planning/choice.h"
#include "core/problem/linkage_task.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/panels/parameter_form.h"
#include "ui/planning.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

using Refusals = std::vector<std::optional<std::string>>;

template <class Row>
QComboBox* tableBox(const std::vector<Row>& table, const char* name) {
  QComboBox* box = comboBox();
  box->setObjectName(name);
  box->addItem("Automatic", "auto");
  for (const Row& row : table) box->addItem(toQt(row.title + " (" + row.name + ")"), toQt(row.name));
  return box;
}

/// A row that cannot apply stays selectable, so that the user can read why.
template <class Row>
void markRefusals(QComboBox& box, const std::vector<Row>& table, const Refusals& refusals) {
  for (int i = 0; i < std::ssize(table); ++i) {
    box.setItemData(i + 1, refusals[i] ? QVariant(QColor(Qt::gray)) : QVariant(), Qt::ForegroundRole);
    box.setItemData(i + 1, plainTip(sentence(refusals[i].value_or(table[i].description))), Qt::ToolTipRole);
  }
}

template <class Row>
void explain(QLabel& label, const QComboBox& box, const Row* chosen, const Refusals& refusals) {
  const int row = box.currentIndex() - 1;
  const bool refused = row >= 0 && refusals[row];
  setRole(&label, refused ? "warning" : "note");
  if (refused)
    label.setText("Cannot be used here: " + toQt(*refusals[row]) + ".");
  else
    label.setText(!chosen ? "" : toQt(row < 0 ? chosen->title + ". " + chosen->description : chosen->description));
  label.setVisible(!label.text().isEmpty());
}

/// A restriction or a drawing narrows the choice. `query` belongs to the world's scene.
std::shared_ptr<const World> judgedWorld(const std::shared_ptr<const World>& world, const Query* query) {
  try {
    return query ? worldForQuery(world, *query) : world;
  } catch (const InputError&) {
    return world;  // Planning reports it, with its place.
  }
}

void changeRequest(Planning& planning, const std::function<void(Request&)>& change) {
  Request request = planning.request();
  change(request);
  planning.setRequest(request);
}

}  // namespace

struct MethodForm::Verdict {
  Choice choice;
  Refusals strategies;
  Refusals planners;  ///< With the chosen strategy.

  Verdict(const Mechanism& mechanism, const std::string& strategy, const std::string& planner) {
    for (const StrategyInfo& row : loopwright::strategies()) strategies.push_back(row.whyNot(mechanism));
    for (const PlannerInfo& row : loopwright::planners()) {
      const std::string& partner = strategy == "auto" ? row.onlyStrategy : strategy;
      planners.push_back(!partner.empty() ? whyNot(mechanism, strategyNamed(partner), row)
                         : row.whyNot     ? row.whyNot(mechanism)
                                          : std::nullopt);
    }
    try {
      choice = choose(mechanism, strategy, planner);
    } catch (const InputError&) {
      choice.strategy = strategy == "auto" ? nullptr : &strategyNamed(strategy);
      choice.planner = planner == "auto" ? nullptr : &plannerNamed(planner);
    }
  }
};

MethodForm::MethodForm(MainWindow& window)
    : window_(window),
      strategy_(tableBox(strategies(), "strategy")),
      planner_(tableBox(planners(), "planner")),
      strategyNote_(note()),
      plannerNote_(note()),
      parameters_(new ParameterForm([this] { applyParameters(); })) {
  strategyNote_->setObjectName("strategyNote");
  plannerNote_->setObjectName("plannerNote");
  strategy_->setToolTip("How the loops are kept closed");
  planner_->setToolTip("How the search explores");
  QVBoxLayout* layout = column(this);
  layout->setContentsMargins(0, 0, 0, 0);
  for (QWidget* part :
       std::initializer_list<QWidget*>{heading("Strategy"), strategy_, strategyNote_, heading("Planner"), planner_,
                                       plannerNote_, disclosure("Settings", makeSettings())})
    layout->addWidget(part);
  for (const QComboBox* box : {strategy_, planner_})
    connect(box, &QComboBox::currentIndexChanged, this, &MethodForm::changeMethod);
  connect(&window.document(), &Document::queryChanged, this, &MethodForm::judge);
  judge();
}

QWidget* MethodForm::makeSettings() {
  Planning& planning = window_.planning();
  QFormLayout* rows = form();
  const auto addRow = [&](const QString& name, const QString& tip, QWidget* editor) {
    QLabel* label = plainLabel(name);
    label->setFixedWidth(kParameterLabelWidth);
    editor->setObjectName(name);
    editor->setToolTip(tip);
    rows->addRow(label, editor);
  };
  const auto addNumber = [&]<class Number>(const QString& name, const QString& tip, Number Request::*member,
                                           Range range) {
    auto* field = new NumberField(window_.units(), Quantity::Plain, [&planning, member](double value) {
      changeRequest(planning, [&](Request& request) { request.*member = static_cast<Number>(value); });
    });
    field->setRange(range.lower, range.upper);
    const auto follow = [field, &planning, member] {
      field->setValue(static_cast<double>(planning.request().*member));
    };
    connect(&planning, &Planning::requestChanged, field, follow);
    follow();
    addRow(name, tip, field);
  };
  addNumber("Seed", "One seed and one thread give one result", &Request::seed, {0, 0x1p53});
  addNumber("Timeout (s)", "The search gives up after this time", &Request::timeout, {1e-3, 1e9});
  addNumber("Threads", "How many cores search", &Request::threads, {1, 256});
  auto* smooth = new QCheckBox;
  smooth->setChecked(planning.request().smooth);
  connect(smooth, &QCheckBox::toggled, this,
          [&planning](bool on) { changeRequest(planning, [&](Request& request) { request.smooth = on; }); });
  addRow("Smooth", "Shorten the path once it is found", smooth);
  rows->addRow(parameters_);
  auto* settings = new QWidget;
  settings->setLayout(rows);
  return settings;
}

void MethodForm::changeMethod() {
  changeRequest(window_.planning(), [&](Request& request) {
    request.strategy = strategy_->currentData().toString().toStdString();
    request.planner = planner_->currentData().toString().toStdString();
    request.settings.clear();
  });
  judge_.abandon();
  judge();
}

void MethodForm::judge() {
  const Request& request = window_.planning().request();
  judge_.queue([this, world = window_.document().world(), query = window_.document().query(),
                strategy = request.strategy, planner = request.planner](const std::stop_token&) -> Job::Finish {
    return [this, verdict = Verdict(judgedWorld(world, query)->mechanism, strategy, planner)] { show(verdict); };
  });
}

void MethodForm::show(const Verdict& verdict) {
  markRefusals(*strategy_, strategies(), verdict.strategies);
  markRefusals(*planner_, planners(), verdict.planners);
  explain(*strategyNote_, *strategy_, verdict.choice.strategy, verdict.strategies);
  explain(*plannerNote_, *planner_, verdict.choice.planner, verdict.planners);
  const bool settled = verdict.choice.strategy && verdict.choice.planner;
  parameters_->setSpecs(settled ? verdict.choice.parameters() : std::vector<ParameterSpec>());
  applyParameters();
}

void MethodForm::applyParameters() {
  changeRequest(window_.planning(), [&](Request& request) { request.settings = parameters_->settings(); });
}

}  // namespace loopwright::ui
