#include "tests/ui/driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDir>
#include <QLineEdit>
#include <QListView>
#include <QMenuBar>
#include <QTabBar>
#include <QTreeWidget>

#include "core/formats/examples.h"
#include "ui/editing/gizmo.h"
#include "ui/files/scene_files.h"
#include "ui/planning.h"
#include "ui/text.h"
#include "ui/theme.h"

namespace loopwright::test {
namespace {

void require(bool holds, const QString& what) {
  if (!holds) throw std::runtime_error("not found or never happened: " + what.toStdString());
}

void sendMouse(QWidget& widget, QEvent::Type type, const Pixel& pixel, Qt::MouseButton button, Qt::MouseButtons held) {
  QMouseEvent event(type, ui::toQt(pixel), widget.mapToGlobal(ui::toQt(pixel)), button, held, Qt::NoModifier);
  QApplication::sendEvent(&widget, &event);
}

int colorDistance(QRgb a, QRgb b) {
  return std::abs(qRed(a) - qRed(b)) + std::abs(qGreen(a) - qGreen(b)) + std::abs(qBlue(a) - qBlue(b));
}

}  // namespace

std::filesystem::path bundled(const std::string& relative) {
  return findScene(kFirstExample).parent_path().parent_path() / relative;
}

bool waitFor(const std::function<bool()>& condition) { return QTest::qWaitFor(condition, kPatience); }

Driver::Driver(bool keepSettings) {
  if (!keepSettings) QDir(qEnvironmentVariable("XDG_CONFIG_HOME") + "/loopwright").removeRecursively();
  window_ = std::make_unique<ui::MainWindow>();
  if (!keepSettings) window_->resize(1280, 800);
  window_->show();
  require(QTest::qWaitForWindowExposed(window_.get(), kPatience), "the window");
  QApplication::setActiveWindow(window_.get());
}

void Driver::open(const std::filesystem::path& file) {
  window_->files().open(file);
  require(waitFor([&] { return !window_->files().opening(); }), "opening");
}

void Driver::plan() {
  clickButton("plan");
  require(waitFor([&] { return !window_->planning().running(); }), "planning");
}

void Driver::clickButton(const QString& name) {
  QCoreApplication::processEvents();
  QWidget* root = QApplication::activeModalWidget() ? QApplication::activeModalWidget() : window_.get();
  for (QAbstractButton* button : root->findChildren<QAbstractButton*>()) {
    const QList<QAction*> actions = button->actions();
    const bool named = button->objectName() == name || button->text().remove('&') == name ||
                       (!actions.isEmpty() && actions.first()->objectName() == name);
    if (named && button->isVisible() && button->isEnabled())
      return QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
  }
  require(false, name);
}

void Driver::clickTab(const QString& title) {
  for (QTabBar* bar : window_->findChildren<QTabBar*>())
    for (int i = 0; i < bar->count(); ++i)
      if (bar->tabText(i) == title) return QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(i).center());
  require(false, title);
}

void Driver::clickInTree(const QString& name) {
  auto& tree = find<QTreeWidget>("tree");
  const QList<QTreeWidgetItem*> items = tree.findItems(name, Qt::MatchExactly);
  require(!items.isEmpty(), name);
  tree.scrollToItem(items.first());
  QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualItemRect(items.first()).center());
}

void Driver::chooseInMenu(ui::Menu menu, const QString& text) {
  QMenuBar* bar = window_->menuBar();
  QTest::mouseClick(bar, Qt::LeftButton, {}, bar->actionGeometry(window_->menu(menu).menuAction()).center());
  chooseInPopup(text);
}

void Driver::chooseInPopup(const QString& text) {
  auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
  require(menu, "a menu with " + text);
  for (QAction* action : menu->actions()) {
    if (action->text().remove('&') != text) continue;
    menu->setActiveAction(action);
    return QTest::keyClick(menu, Qt::Key_Return);
  }
  require(false, text);
}

void Driver::press(const QKeySequence& keys) {
  QApplication::setActiveWindow(window_.get());
  viewport().setFocus();
  QTest::keySequence(&viewport(), keys);
}

void Driver::startTyping(const QString& name, const QString& text) {
  auto& field = find<QLineEdit>(name);
  QApplication::setActiveWindow(field.window());
  field.setFocus();
  field.selectAll();
  QTest::keyClicks(&field, text);
}

void Driver::type(const QString& name, const QString& text) {
  startTyping(name, text);
  QTest::keyClick(&find<QLineEdit>(name), Qt::Key_Return);
}

void Driver::onDialog(std::function<void(QWidget&)> act) {
  auto* timer = new QTimer(window_.get());
  QObject::connect(timer, &QTimer::timeout, timer,
                   [timer, act = std::move(act), before = QApplication::activeModalWidget()] {
                     QWidget* dialog = QApplication::activeModalWidget();
                     if (!dialog || dialog == before) return;
                     timer->stop();
                     act(*dialog);
                   });
  timer->start(10);
}

void Driver::onFileDialog(const std::filesystem::path& file) {
  onDialog([file](QWidget& dialog) {
    auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
    dialog.findChild<QListView*>("listView")->clearSelection();
    name->setText(ui::toQt(file));
    QTest::keyClick(name, Qt::Key_Return);
  });
}

void Driver::clickAt(const Pixel& pixel) { drag(pixel, pixel); }

void Driver::drag(const Pixel& from, const Pixel& to, Qt::MouseButton button) {
  constexpr int kSteps = 8;
  sendMouse(viewport(), QEvent::MouseButtonPress, from, button, button);
  for (int i = 1; i <= kSteps && from != to; ++i)
    sendMouse(viewport(), QEvent::MouseMove, from + (to - from) * i / kSteps, Qt::NoButton, button);
  sendMouse(viewport(), QEvent::MouseButtonRelease, to, button, Qt::NoButton);
}

const Pose& Driver::poseOf(const std::string& frame) {
  return document().poses()[frameNamed(document().mechanism(), frame)];
}

Pixel Driver::pixelOn(const std::string& frame, const Vector3& near) {
  const DrawList list = viewport().drawList();
  for (int i = 0; i < 1500; ++i) {
    constexpr double kGoldenAngle = 2.39996;
    Pixel pixel =
        *viewport().project(near) + 0.7 * std::sqrt(i) * Pixel(std::cos(i * kGoldenAngle), std::sin(i * kGoldenAngle));
    const std::optional<Hit> hit = pickSolid(list, viewport().camera().rayThrough(pixel, viewport().screenSize()));
    if (hit && hit->id == frameNamed(document().mechanism(), frame)) return pixel;
  }
  throw std::runtime_error(frame + " is hidden");
}

void Driver::dragArrow(const Vector3& centre, int axis, double metres) {
  const double length = ui::Gizmo::kSize * viewport().camera().metresPerPixel(centre, viewport().screenSize());
  const Vector3 grip = centre + Vector3::Unit(axis) * 0.95 * length;
  drag(*viewport().project(grip), *viewport().project(grip + Vector3::Unit(axis) * metres));
}

QImage Driver::frame() {
  const QSize half = viewport().size() / 2;
  return viewport().picture(viewport().drawList(), viewport().camera(), half).convertToFormat(QImage::Format_RGB32);
}

void Driver::illustrate(const QString& name) {
  const QString folder = qEnvironmentVariable("LOOPWRIGHT_TEST_PICTURES");
  if (folder.isEmpty()) return;
  QTest::qWait(2500);  // For background work, and the smooth picture that follows drafts.
  window_->grab().save(folder + "/" + name + ".png");
}

int differingPixels(const QImage& a, const QImage& b) {
  int count = 0;
  for (int y = 0; y < a.height(); ++y)
    for (int x = 0; x < a.width(); ++x) count += colorDistance(a.pixel(x, y), b.pixel(x, y)) > 24;
  return count;
}

int pixelsNear(const QImage& image, const Color& color) {
  const QRgb wanted = ui::toQt(color).rgb();
  int count = 0;
  for (int y = 0; y < image.height(); ++y)
    for (int x = 0; x < image.width(); ++x) count += colorDistance(image.pixel(x, y), wanted) < 12;
  return count;
}

}  // namespace loopwright::test
