#include <unistd.h>

#include <QApplication>
#include <QMessageBox>
#include <clocale>
#include <cstdlib>
#include <iostream>

#include "app/commands.h"
#include "core/formats/examples.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/viewport.h"

namespace loopwright {
namespace {

constexpr const char* kNoDisplay =
    "the window needs a display, and none could be opened (see DISPLAY). The commands in --help work without one";

/// Qt aborts the program when it cannot reach the display.
void leaveWithoutDisplay(QtMsgType type, const QMessageLogContext&, const QString& message) {
  static QStringList complaints;
  if (type == QtWarningMsg) complaints << message;
  if (type != QtFatalMsg) return;
  std::cerr << "loopwright: " << kNoDisplay << '\n';
  if (!complaints.isEmpty()) std::cerr << "Qt says: " << complaints.first().toStdString() << '\n';
  std::_Exit(static_cast<int>(ExitStatus::BadInput));
}

ExitStatus showWindow(const std::string& file) {
  // A misspelt command lands here too, and deserves a message rather than a window.
  const std::filesystem::path scene = file.empty() ? kFirstExample : findScene(file);
  if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, qEnvironmentVariableIsEmpty))
    throw InputError(kNoDisplay);

  ui::requestOpenGl();
  std::string program = "loopwright";
  int count = 1;
  std::array<char*, 2> arguments{program.data(), nullptr};
  const QtMessageHandler usual = qInstallMessageHandler(leaveWithoutDisplay);
  const QApplication application(count, arguments.data());
  qInstallMessageHandler(usual);
  std::setlocale(LC_NUMERIC, "C");  // Qt takes the user's locale, in which libraries would misread "0.5".
  QApplication::setApplicationVersion(LOOPWRIGHT_VERSION);
  QApplication::setDesktopFileName("loopwright");
  if (const QString reason = ui::whyNoOpenGl(); !reason.isEmpty()) {
    // Started from a desktop, there is no terminal to read.
    if (qEnvironmentVariableIsSet("XDG_CURRENT_DESKTOP") && !isatty(STDERR_FILENO))
      QMessageBox::critical(nullptr, "Loopwright", reason);
    throw InputError(reason.toStdString());
  }

  ui::MainWindow window;
  window.show();
  window.files().open(scene);
  QApplication::exec();
  return ExitStatus::Done;
}

}  // namespace

Command windowCommand() {
  const auto file = std::make_shared<std::string>();
  return {.options = {{"FILE", file.get(), "A scene, a robot file or an example's name to open in the window"}},
          .run = [file](const std::stop_token&) { return showWindow(*file); }};
}

}  // namespace loopwright
