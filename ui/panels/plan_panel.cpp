// The right panel: the query, the method, and the Plan button.
#include <QCheckBox>
#include <QMenu>

#include "core/formats/missing_meshes.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/panels/method_form.h"
#include "ui/panels/query_form.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

class PlanPanel : public QWidget {
 public:
  explicit PlanPanel(MainWindow& window) : window_(window), document_(window.document()), planning_(window.planning()) {
    auto* forms = new QWidget;
    QVBoxLayout* formLayout = column(forms);
    formLayout->addWidget(new QueryForm(window));
    formLayout->addWidget(new MethodForm(window));
    formLayout->addStretch();

    planAction_ = window.addCommand(Menu::Plan, {"&Plan", QKeySequence("Ctrl+Return")}, [this] { plan(); });
    cancelAction_ = window.addCommand(Menu::Plan, {"&Cancel", QKeySequence("Ctrl+.")}, [this] { planning_.cancel(); });
    button_ = button("Plan", "Find a path from the start to the goal (Ctrl+Return)",
                     [this] { (searching() ? cancelAction_ : planAction_)->trigger(); });
    button_->setObjectName("plan");
    auto* foot = new QWidget;
    QVBoxLayout* footLayout = column(foot);
    footLayout->setSpacing(9);
    footLayout->addWidget(makeReplanBox());
    footLayout->addWidget(button_);
    window.menu(Menu::Plan).addSeparator();

    QVBoxLayout* layout = column(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(scrolling(forms), 1);
    layout->addWidget(foot);

    connect(&planning_, &Planning::runningChanged, this, &PlanPanel::refresh);
    connect(&planning_, &Planning::failed, this, &PlanPanel::reportFault);
    connect(&document_, &Document::queryChanged, this, &PlanPanel::refresh);
    connect(&document_, &Document::runChanged, this, &PlanPanel::reportRun);
    connect(&document_, &Document::worldChanged, this, [this] {
      if (planning_.following() && document_.query() && (!document_.run() || document_.runOutdated()))
        planning_.replan();
    });
    refresh();
  }

 private:
  QCheckBox* makeReplanBox() {
    const QString tip = "The path follows every edit, and posing the robots moves the goal";
    QAction* action =
        window_.addSwitch(Menu::Plan, {"Replan While &Dragging", {}, {}, tip}, {}, false, [this](bool on) {
          planning_.setFollowing(on);
          if (on && document_.query()) planning_.replan();
        });
    auto* box = new QCheckBox("Replan while dragging");
    box->setObjectName("replan");
    box->setToolTip(tip);
    connect(box, &QCheckBox::toggled, action, &QAction::setChecked);
    connect(action, &QAction::toggled, box, &QCheckBox::setChecked);
    return box;
  }

  bool searching() const { return planning_.running() && !planning_.quiet(); }

  void refresh() {
    planAction_->setEnabled(document_.query() != nullptr);
    cancelAction_->setEnabled(planning_.running());
    button_->setEnabled(document_.query() || searching());
    button_->setText(searching() ? "Cancel" : document_.query() ? "Plan" : "Set a start and a goal");
  }

  void plan() {
    window_.notices().dismiss("error");
    planning_.start();
  }

  void reportFault(const QString& message) {
    // A banner that came and went would move the viewport under the pointer.
    if (planning_.quiet()) return window_.say(message);
    Notice notice{Notice::Severity::Error, message};
    const std::vector<MissingMesh> missing = missingMeshes(document_.scene());
    if (!planning_.request().allowMissingMeshes && !missing.empty() && missing.front().collision)
      notice.remedies.push_back({"Plan Without Them", [this] {
                                   Request request = planning_.request();
                                   request.allowMissingMeshes = true;
                                   planning_.setRequest(request);
                                   plan();
                                 }});
    window_.notices().post("error", notice);
  }

  void reportRun() {
    window_.notices().dismiss("run");
    if (!document_.run()) return;
    const Result& result = document_.run()->result;
    if (planning_.quiet() || result.reason == "cancelled") return window_.say(sentence(result.reason));
    QStringList lines;
    if (!result.solved) lines << sentence(result.reason);
    for (const std::string& line : result.notes) lines << sentence(line);
    if (lines.isEmpty()) return;
    window_.notices().post("run",
                           {result.solved ? Notice::Severity::Info : Notice::Severity::Warning, lines.join('\n')});
  }

  MainWindow& window_;
  Document& document_;
  Planning& planning_;
  QAction* planAction_;
  QAction* cancelAction_;
  QPushButton* button_;
};

}  // namespace

void addPlanPanel(MainWindow& window) { window.addTab(Area::Right, new PlanPanel(window), "Planning"); }

}  // namespace loopwright::ui
