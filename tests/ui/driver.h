#pragma once

#include <QTest>
#include <filesystem>
#include <functional>

#include "tests/support/files.h"
#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/viewport.h"

namespace loopwright::test {

/// Long enough for a software renderer on a loaded machine; nothing waits this long when all is well.
inline constexpr int kPatience = 120'000;

/// A file under the built examples' parent folder, such as "robots/small_arm/small_arm.urdf".
std::filesystem::path bundled(const std::string& relative);

/// Runs the event loop until the condition holds. False if it never does.
bool waitFor(const std::function<bool()>& condition);

/// A window of 1280 by 800 with fresh settings, and a user's hands. What cannot be found throws, which fails the test.
class Driver {
 public:
  explicit Driver(bool keepSettings = false);

  ui::MainWindow& window() { return *window_; }
  ui::Document& document() { return window_->document(); }
  ui::Viewport& viewport() { return window_->viewport(); }
  QString notice(const QString& topic) { return window_->notices().text(topic); }

  /// Waits until the file has been read, or refused.
  void open(const std::filesystem::path& file);
  /// Clicks Plan, and waits for the search to end.
  void plan();

  /// The visible widget with this object name.
  template <class Widget>
  Widget& find(const QString& name) {
    QCoreApplication::processEvents();
    for (Widget* widget : window_->findChildren<Widget*>(name))
      if (widget->isVisible()) return *widget;
    throw std::runtime_error("no visible widget is named " + name.toStdString());
  }

  /// By object name or text, in the open dialog if there is one.
  void clickButton(const QString& name);
  void clickTab(const QString& title);
  void clickInTree(const QString& name);
  void chooseInMenu(ui::Menu menu, const QString& text);
  void chooseInPopup(const QString& text);
  void press(const QKeySequence& keys);
  /// Replaces the text of a field.
  void startTyping(const QString& field, const QString& text);
  /// The same, and presses Return.
  void type(const QString& field, const QString& text);

  /// Calls `act` with the next modal dialog that opens.
  void onDialog(std::function<void(QWidget& dialog)> act);
  void onFileDialog(const std::filesystem::path& file);

  void clickAt(const Pixel& pixel);
  void drag(const Pixel& from, const Pixel& to, Qt::MouseButton button = Qt::LeftButton);
  /// A pixel that shows the frame's body, as near as possible to where `near` is.
  Pixel pixelOn(const std::string& frame, const Vector3& near);
  /// Drags the arrow of the gizmo at `centre` by so many metres.
  void dragArrow(const Vector3& centre, int axis, double metres);
  const Pose& poseOf(const std::string& frame);

  /// The viewport's picture, without its overlay.
  QImage frame();
  /// Saves the window as NAME.png in the folder LOOPWRIGHT_TEST_PICTURES, if that is set: the manual's illustrations.
  void illustrate(const QString& name);

 private:
  std::unique_ptr<ui::MainWindow> window_;
};

/// How many pixels differ visibly.
int differingPixels(const QImage& a, const QImage& b);
int pixelsNear(const QImage& image, const Color& color);

}  // namespace loopwright::test
