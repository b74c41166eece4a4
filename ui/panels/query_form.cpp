#include "ui/panels/query_form.h"

#include <QInputDialog>
#include <QMenu>
#include <QToolButton>

#include "core/model/posture.h"
#include "core/planning/sample.h"
#include "ui/document.h"
#include "ui/editing/postures.h"
#include "ui/editing/scene_edits.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr double kSamplingSeconds = 10;

/// A dot in the colour that an end has in every view.
class EndKey : public QWidget {
 public:
  explicit EndKey(End which) : which_(which) { setFixedSize(13, 13); }

 protected:
  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(toQt(which_ == End::Start ? themePalette().start : themePalette().goal));
    painter.drawRoundedRect(QRectF(0, 1, 11, 11), 3, 3);
  }

 private:
  End which_;
};

template <class Control>
Control* enabledWhen(Control* control, Document& document, std::function<bool()> test) {
  QObject::connect(&document, &Document::queryChanged, control, [=] { control->setEnabled(test()); });
  control->setEnabled(test());
  return control;
}

QPushButton* buttonFor(QAction* action, const QString& text) {
  QPushButton* made = button(text, {}, [action] { action->trigger(); });
  made->setObjectName(action->objectName());
  made->setToolTip(action->toolTip());
  made->setIcon(action->icon());
  made->setEnabled(action->isEnabled());
  QObject::connect(action, &QAction::enabledChanged, made, &QWidget::setEnabled);
  return made;
}

}  // namespace

QueryForm::QueryForm(MainWindow& window) : window_(window), document_(window.document()), queries_(comboBox()) {
  queries_->setObjectName("query");
  queries_->setPlaceholderText("None yet");
  QVBoxLayout* layout = column(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(heading("Query"));
  layout->addLayout(row({queries_, toolButton(makeQueryMenu()->menuAction())}));
  layout->addLayout(makeEndRow(End::Start));
  layout->addLayout(makeEndRow(End::Goal));
  QAction* swap = window.addCommand(Menu::Pose, {"S&wap Start and Goal", {}, "swap", "Exchange the start and the goal"},
                                    [this] { swapEnds(); });
  QAction* random =
      window.addCommand(Menu::Pose, {"&Random Valid Pose", Qt::Key_R, "random", "Show a random valid pose"},
                        [this] { drawRandomPose(); });
  enabledWhen(swap, document_, [this] { return document_.end(End::Start) && document_.end(End::Goal); });
  enabledWhen(random, document_, [this] { return document_.config().size() > 0; });
  layout->addLayout(row({buttonFor(swap, "Swap"), buttonFor(random, "Random pose")}));
  window.menu(Menu::Pose).addSeparator();

  connect(queries_, &QComboBox::activated, &document_, &Document::setQueryIndex);
  connect(&document_, &Document::queryChanged, this, &QueryForm::refresh);
  connect(&document_, &Document::replaced, &sampler_, &Job::abandon);
  connect(&sampler_, &Job::failed, &window.notices(), &Notices::postError);
  refresh();
}

QMenu* QueryForm::makeQueryMenu() {
  auto* menu = new QMenu("Add, rename or delete queries", this);
  menu->setIcon(icon("more"));
  const auto hasQuery = [this] { return document_.query() != nullptr; };
  enabledWhen(menu->addAction("&New Query", this, &QueryForm::addQuery), document_, [this] {
    return document_.config().size() > 0;
  })->setObjectName("New Query");
  enabledWhen(menu->addAction("&Rename Query…", this, &QueryForm::renameQuery), document_, hasQuery);
  enabledWhen(menu->addAction("&Delete Query", this, &QueryForm::removeQuery), document_, hasQuery)
      ->setObjectName("Delete Query");
  return menu;
}

QHBoxLayout* QueryForm::makeEndRow(End which) {
  const QString name = which == End::Start ? "Start" : "Goal";
  const Qt::Key key = which == End::Start ? Qt::Key_S : Qt::Key_G;
  QAction* set = window_.addCommand(
      Menu::Pose, {"Set &" + name, Qt::SHIFT | key, {}, "Make the pose on the screen the " + name.toLower()},
      [this, which] { document_.setEnd(which, document_.config()); });
  QAction* show = window_.addCommand(
      Menu::Pose,
      {"Show " + name,
       Qt::CTRL | (which == End::Start ? Qt::Key_Home : Qt::Key_End),
       {},
       "Go to the " + name.toLower()},
      [this, which] { document_.setConfig(closedNear(document_.mechanism(), *document_.end(which))); });
  enabledWhen(set, document_, [this] { return document_.config().size() > 0; });
  enabledWhen(show, document_, [this, which] { return document_.end(which).has_value(); });
  QHBoxLayout* line = row({new EndKey(which), plainLabel(name), buttonFor(show, "Show"), buttonFor(set, "Set here")});
  line->setStretch(1, 1);
  return line;
}

void QueryForm::refresh() {
  queries_->clear();
  for (const Query& query : document_.scene().queries) queries_->addItem(toQt(query.name));
  queries_->setCurrentIndex(document_.query() ? document_.queryIndex() : -1);
}

void QueryForm::addQuery() {
  const Posture here = postureFrom(document_.mechanism(), document_.config());
  const auto change = [&](Scene& scene) { scene.queries.push_back({unusedName(scene.queries, "query"), here, here}); };
  if (document_.edit("New Query", change, {.cosmetic = true}))
    document_.setQueryIndex(static_cast<int>(document_.scene().queries.size()) - 1);
}

void QueryForm::renameQuery() {
  const std::string old = document_.query()->name;
  const std::string name =
      QInputDialog::getText(this, "Rename Query", "Name", QLineEdit::Normal, toQt(old)).trimmed().toStdString();
  if (name.empty() || name == old || !document_.query()) return;
  document_.edit("Rename Query", [&](Scene& scene) {
    if (unusedName(scene.queries, name) != name) throw InputError("there is already a query '" + name + "'");
    scene.queries[document_.queryIndex()].name = name;
  });
}

void QueryForm::removeQuery() {
  document_.edit("Delete Query",
                 [&](Scene& scene) { scene.queries.erase(scene.queries.begin() + document_.queryIndex()); });
}

void QueryForm::swapEnds() {
  const auto change = [&](Scene& scene) {
    Query& query = scene.queries[document_.queryIndex()];
    std::swap(query.start, std::get<Posture>(query.goal));
  };
  document_.edit("Swap Start and Goal", change,
                 {.config = closedNear(document_.mechanism(), *document_.end(End::Goal))});
}

void QueryForm::drawRandomPose() {
  sampler_.start([this, world = document_.world(), seed = ++draws_](const std::stop_token& stop) -> Job::Finish {
    const SampleSet drawn = sample(*world, {.count = 1, .seed = seed, .timeout = kSamplingSeconds}, stop);
    if (drawn.samples.empty()) throw InputError("no valid pose was found; some bodies may touch in every pose");
    return [this, pose = drawn.samples.front()] { document_.pose(pose); };
  });
}

}  // namespace loopwright::ui
