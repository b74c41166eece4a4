#include "ui/main_window.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QMenuBar>
#include <QPointer>
#include <QScreen>
#include <QSplitter>
#include <QStatusBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>

#include "ui/document.h"
#include "ui/files/scene_files.h"
#include "ui/notices.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/scene_view.h"
#include "ui/settings.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/units.h"
#include "ui/viewport.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr int kMessageMilliseconds = 6000;
constexpr size_t kToolsWithText = 4;  // The rest show only their icons, so that the bar fits 1280 pixels.

QWidget* stacked(QWidget* first, QWidget* second, int stretching) {
  auto* whole = new QWidget;
  auto* layout = new QVBoxLayout(whole);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(first, stretching == 0);
  layout->addWidget(second, stretching == 1);
  return whole;
}

}  // namespace

struct MainWindow::Shared {
  Document document;
  Planning planning{document};
  Playback playback{document, planning};
  Units units;
};

MainWindow::MainWindow()
    : shared_(std::make_unique<Shared>()),
      viewport_(new Viewport),
      notices_(new Notices),
      toolBar_(addToolBar("Tools")),
      toolActions_(new QActionGroup(this)) {
  applyTheme(setting("view/dark").toBool() ? Theme::Dark : Theme::Light);
  setWindowIcon(icon("loopwright"));
  setContextMenuPolicy(Qt::NoContextMenu);
  statusBar()->setSizeGripEnabled(false);
  statusBar()->setFixedHeight(26);  // A button that comes and goes there must not resize the viewport during a drag.
  toolBar_->setMovable(false);
  toolBar_->setIconSize({18, 18});
  const std::array titles{"&File", "&Edit", "&Add", "P&ose", "&Plan", "&View", "&Help"};
  for (size_t i = 0; i < titles.size(); ++i) {
    menus_[i] = menuBar()->addMenu(titles[i]);
    menus_[i]->setToolTipsVisible(true);
  }
  arrange();
  sceneView_ = new SceneView(*this);
  files_ = new SceneFiles(*this);
  connect(&document(), &Document::failed, notices_, &Notices::postError);
  connect(&document(), &Document::worldChanged, notices_, [this] { notices_->dismiss("error"); });
  addFeatures(*this);
  restoreLayout();
  viewport_->setFocus();
}

MainWindow::~MainWindow() {
  // Qt would destroy the children after the members that they refer to, and they would hear each other's last signals.
  for (QObject* shared : std::array<QObject*, 4>{&document(), &document().history(), &planning(), &playback()})
    shared->blockSignals(true);
  hide();
  viewport_->setTool(nullptr);
  tools_.clear();
  const auto isFeature = [](QObject* child) { return !child->isWidgetType() && !qobject_cast<QLayout*>(child); };
  for (QTabWidget* tabs : tabs_) tabs->blockSignals(true);
  delete takeCentralWidget();
  const QList<QPointer<QObject>> rest(children().rbegin(), children().rend());
  for (const QPointer<QObject>& child : rest)
    if (child && (isFeature(child) || child->inherits("QDialog"))) delete child;
}

Document& MainWindow::document() const { return shared_->document; }
Planning& MainWindow::planning() const { return shared_->planning; }
Playback& MainWindow::playback() const { return shared_->playback; }
Units& MainWindow::units() const { return shared_->units; }

QSplitter* MainWindow::split(const QString& name, Qt::Orientation orientation, const QList<QWidget*>& parts,
                             const QList<int>& sizes, int stretching) {
  auto* splitter = new QSplitter(orientation);
  splitter->setObjectName(name);
  splitter->setHandleWidth(1);
  splitter->setChildrenCollapsible(false);
  for (QWidget* part : parts) splitter->addWidget(part);
  if (stretching >= 0) splitter->setStretchFactor(stretching, 1);
  splitter->setSizes(sizes);
  return splitters_.emplace_back(splitter);
}

void MainWindow::arrange() {
  for (QTabWidget*& tabs : tabs_) {
    tabs = new QTabWidget;
    // A layer may draw only while its panel is in front.
    connect(tabs, &QTabWidget::currentChanged, viewport_, &Viewport::update);
  }
  const auto [leftTop, leftBottom, right, beside, below] = tabs_;
  auto* footer = new QWidget;
  footer_ = new QVBoxLayout(footer);
  footer_->setContentsMargins(0, 0, 0, 0);
  footer_->setSpacing(0);
  leftBottom->setMinimumWidth(264);
  right->setMinimumWidth(264);
  QSplitter* views = split("views", Qt::Horizontal, {viewport_, beside}, {1000, 1000}, -1);
  QSplitter* middle = split("middle", Qt::Vertical, {views, below}, {1200, 1000}, -1);
  QSplitter* work = split("work", Qt::Horizontal, {stacked(notices_, middle, 1), right}, {600, 284}, 0);
  QSplitter* left = split("left", Qt::Vertical, {leftTop, leftBottom}, {800, 1000}, -1);
  setCentralWidget(split("main", Qt::Horizontal, {left, stacked(work, footer, 0)}, {280, 900}, 1));
  beside->hide();
  below->hide();
}

void MainWindow::restoreLayout() {
  resize(QSize(1500, 940).boundedTo(screen()->availableSize()));
  restoreGeometry(setting("layout/window").toByteArray());
  for (QSplitter* splitter : splitters_)
    splitter->restoreState(setting("layout/" + splitter->objectName()).toByteArray());
  const QStringList open = setting("layout/tabs").toStringList();
  for (QAction* toggle : tabToggles_)
    if (open.contains(toggle->objectName())) toggle->trigger();
}

void MainWindow::closeEvent(QCloseEvent* event) {
  enterTypedText();
  if (!files_->mayDiscard()) return event->ignore();
  setSetting("layout/window", saveGeometry());
  for (QSplitter* splitter : splitters_) setSetting("layout/" + splitter->objectName(), splitter->saveState());
  QStringList open;
  for (const QAction* toggle : tabToggles_)
    if (toggle->isChecked()) open << toggle->objectName();
  setSetting("layout/tabs", open);
}

QAction* MainWindow::makeAction(const ActionSpec& spec) {
  auto* action = new QAction(spec.text, this);
  action->setObjectName(QString(spec.text).remove('&').remove(u'…'));
  action->setIconText(action->objectName());
  action->setShortcut(spec.shortcut);
  if (!spec.icon.isEmpty()) action->setIcon(icon(spec.icon));
  if (!spec.tip.isEmpty()) {
    const QString keys = spec.shortcut.toString(QKeySequence::NativeText);
    action->setToolTip(plainTip(keys.isEmpty() ? spec.tip : spec.tip + " (" + keys + ")"));
  }
  return action;
}

QAction* MainWindow::addCommand(Menu which, const ActionSpec& spec, std::function<void()> run) {
  QAction* action = makeAction(spec);
  connect(action, &QAction::triggered, this, [run = std::move(run)] {
    enterTypedText();
    run();
  });
  menu(which).addAction(action);
  return action;
}

QAction& MainWindow::command(const QString& name) const {
  return *findChild<QAction*>(name, Qt::FindDirectChildrenOnly);
}

QAction* MainWindow::addSwitch(Menu which, const ActionSpec& spec, const QString& key, bool on,
                               std::function<void(bool)> apply) {
  QAction* action = makeAction(spec);
  action->setCheckable(true);
  action->setIconVisibleInMenu(false);
  action->setChecked(key.isEmpty() ? on : setting(key, on).toBool());
  apply(action->isChecked());
  connect(action, &QAction::toggled, this, [key, apply = std::move(apply)](bool checked) {
    if (!key.isEmpty()) setSetting(key, checked);
    apply(checked);
  });
  menu(which).addAction(action);
  return action;
}

QAction* MainWindow::addTab(Area area, QWidget* panel, const QString& title) {
  QTabWidget* tabs = tabs_[static_cast<int>(area)];
  tabs->addTab(panel, title);
  QAction* action = makeAction({title});
  action->setObjectName(title + " tab");
  const bool optional = area == Area::Beside || area == Area::Below;
  action->setCheckable(optional);
  const auto follow = [=] { action->setChecked(!tabs->isHidden() && tabs->currentWidget() == panel); };
  connect(tabs, &QTabWidget::currentChanged, action, follow);
  connect(action, &QAction::triggered, tabs, [=](bool checked) {
    tabs->setVisible(checked || !optional);
    tabs->setCurrentWidget(panel);
    follow();
  });
  if (!optional) return action;
  menu(Menu::View).addAction(action);
  toolBar_->addAction(action);
  return tabToggles_.emplace_back(action);
}

QAction* MainWindow::addTool(const ActionSpec& spec, std::unique_ptr<MouseTool> tool) {
  QAction* action = toolActions_->addAction(makeAction(spec));
  action->setCheckable(true);
  connect(action, &QAction::toggled, this, [this, chosen = tool.get()](bool checked) {
    if (checked) viewport_->setTool(chosen);
  });
  tools_.push_back(std::move(tool));
  if (!toolsEnd_) toolsEnd_ = toolBar_->addSeparator();
  toolBar_->insertAction(toolsEnd_, action);
  if (tools_.size() <= kToolsWithText)
    static_cast<QToolButton*>(toolBar_->widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  action->setChecked(tools_.size() == 1);
  return action;
}

void MainWindow::addFooter(QWidget* widget) {
  footer_->addWidget(rule());
  footer_->addWidget(widget);
}

void MainWindow::say(const QString& message) { statusBar()->showMessage(message, kMessageMilliseconds); }

void MainWindow::setDark(bool dark) {
  applyTheme(dark ? Theme::Dark : Theme::Light);
  emit themeChanged();
  viewport_->update();
}

}  // namespace loopwright::ui
