// The mechanism's loops and passive chains, and the branches of their inverse kinematics.
#include <QToolButton>

#include "core/ik/branches.h"
#include "core/ik/description.h"
#include "core/model/closure.h"
#include "ui/document.h"
#include "ui/editing/posing.h"
#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/viewport.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr int kMostChainsListed = 12;

struct Analysis {
  LoopReport report;
  Branches branches;
  int jointCount = 0;
  int mobility = 0;
};

QString counted(qint64 count, const QString& one, const QString& many) {
  return countText(count) + " " + (count == 1 ? one : many);
}

class LoopsPanel : public QWidget {
 public:
  explicit LoopsPanel(MainWindow& window) : window_(window), document_(window.document()) {
    summary_->setObjectName("loops");
    setRole(summary_, "");
    branch_->setObjectName("branch");
    const auto stepper = [&](const QString& text, Qt::Key key, const QString& picture, int direction) {
      return toolButton(window.addCommand(Menu::Pose, {text, key, picture, QString(text).remove('&')},
                                          [this, direction] { stepBranch(direction); }));
    };
    QVBoxLayout* chains = column(chains_);
    chains->setContentsMargins(0, 0, 0, 0);
    chains->addWidget(heading("Passive chains"));
    chains->addWidget(choice_);
    chains->addWidget(description_);
    QVBoxLayout* layout = column(this);
    layout->addWidget(summary_);
    layout->addWidget(chains_);
    layout->addWidget(heading("IK branch"));
    layout->addLayout(row({branch_, stepper("&Previous IK Branch", Qt::Key_BracketLeft, "chevron-left", -1),
                           stepper("&Next IK Branch", Qt::Key_BracketRight, "chevron-right", 1)}));
    layout->addStretch();

    connect(&document_, &Document::worldChanged, this, &LoopsPanel::analyse);
    connect(&document_, &Document::configChanged, this, &LoopsPanel::showBranch);
    connect(choice_, &QComboBox::activated, this, &LoopsPanel::showChoice);
    window.viewport().addLayer({[this](DrawList& list, Legend& legend) { draw(list, legend); }});
    analyse();
  }

 protected:
  void showEvent(QShowEvent*) override { showChoice(); }

 private:
  void analyse() {
    job_.queue([this, world = document_.world()](const std::stop_token&) -> Job::Finish {
      const Mechanism& mechanism = world->mechanism;
      const Analysis found{describeLoops(mechanism), Branches(mechanism), mechanism.jointCount(), mobility(mechanism)};
      return [this, found] { take(found); };
    });
  }

  void take(const Analysis& analysis) {
    analysis_ = analysis;
    const LoopReport& report = analysis.report;
    QString summary = counted(analysis.jointCount, "joint", "joints") + ", " +
                      counted(std::ssize(report.loops), "loop", "loops") + ", " +
                      counted(analysis.mobility, "degree", "degrees") + " of freedom.";
    if (!report.whyNoClosedForm.empty()) summary += "\nNo closed form: " + toQt(report.whyNoClosedForm) + ".";
    summary_->setText(summary);
    const int chosen = choice_->currentIndex();
    choice_->clear();
    for (size_t i = 0; i < report.choices.size(); ++i)
      choice_->addItem(QString("Choice %1 of %2").arg(i + 1).arg(report.choices.size()));
    choice_->setCurrentIndex(chosen >= 0 && chosen < choice_->count() ? chosen : 0);
    chains_->setVisible(!report.choices.empty());
    showChoice();
  }

  /// Null without a closed form, and while the analysis lags behind an edit.
  const std::vector<PassiveChainSummary>* chains() const {
    const bool usable = analysis_ && analysis_->jointCount == document_.config().size() && choice_->count() > 0;
    return usable ? &analysis_->report.choices[choice_->currentIndex()] : nullptr;
  }

  void showChoice() {
    QStringList lines;
    if (chains())
      for (const PassiveChainSummary& chain : *chains()) lines << toQt(chain.text);
    if (lines.size() > kMostChainsListed) lines = lines.mid(0, kMostChainsListed) << "…";
    description_->setText(lines.join("\n\n"));
    showBranch();
    if (isVisible()) window_.viewport().update();
  }

  void showBranch() {
    if (!isVisible()) return;
    if (!chains() && !document_.mechanism().closures.empty()) return branch_->setText("Unknown without a closed form");
    branch_->setText(chains() ? sentence(analysis_->branches.labelOf(document_.config(), choice_->currentIndex()).text)
                              : "Other poses that keep the tool in place");
  }

  void stepBranch(int direction) {
    const Config& q = document_.config();
    const int selected = frameOfItem(document_.scene(), document_.mechanism(), document_.selection());
    const std::vector<Config> others = chains() ? analysis_->branches.others(q, choice_->currentIndex())
                                                : otherArmPoses(document_.mechanism(), q, selected);
    if (others.empty()) return window_.say("No other branch is within the joint limits here");
    window_.say(counted(std::ssize(others) + 1, "branch is", "branches are") + " within the joint limits here");
    showPose(window_, direction > 0 ? others.front() : others.back());
  }

  void draw(DrawList& list, Legend& legend) const {
    if (!isVisible() || !chains()) return;
    const Mechanism& mechanism = document_.mechanism();
    std::set<int> parts;
    for (const PassiveChainSummary& chain : *chains())
      for (const int joint : chain.joints) parts.insert(mechanism.joints[joint].frame);
    const auto passive = [&](int id) {
      return id < std::ssize(mechanism.frames) && mechanism.frames[id].group >= 0 &&
             parts.contains(mechanism.frames[id].part);
    };
    tint(list, passive, list.palette.passive, 0.75F);
    legend.push_back({"Passive chain", list.palette.passive});
  }

  MainWindow& window_;
  Document& document_;
  QLabel* summary_ = note();
  QWidget* chains_ = new QWidget;
  QComboBox* choice_ = comboBox();
  QLabel* description_ = note();
  QLabel* branch_ = note();
  std::optional<Analysis> analysis_;
  Job job_;
};

}  // namespace

void addLoopsPanel(MainWindow& window) { window.addTab(Area::LeftBottom, scrolling(new LoopsPanel(window)), "Loops"); }

}  // namespace loopwright::ui
