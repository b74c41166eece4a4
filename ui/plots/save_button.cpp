#include "ui/plots/save_button.h"

#include <QFileDialog>
#include <QMenu>
#include <QToolButton>

#include "core/base/error.h"
#include "core/formats/atomic_file.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/plots/chart.h"
#include "ui/settings.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

void askAndSave(MainWindow& window, const QString& name, const QString& extension, const std::string& content) {
  QFileDialog dialog(&window, "Save", setting("export/folder", setting("files/folder")).toString(), "*." + extension);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(extension);
  dialog.selectFile(name + "." + extension);
  if (dialog.exec() != QDialog::Accepted) return;
  const QString file = dialog.selectedFiles().value(0);
  try {
    writeFile(toPath(file), content);
    setSetting("export/folder", QFileInfo(file).path());
    window.say("Saved " + file);
  } catch (const InputError& error) {
    window.notices().postError(sentence(error.what()));
  }
}

}  // namespace

QToolButton* saveButton(MainWindow& window, const Chart& chart, const QString& name, std::function<std::string()> csv) {
  auto* action = new QAction(icon("save"), "Save");
  action->setToolTip("Save the numbers or the chart");
  QToolButton* button = toolButton(action);
  action->setParent(button);
  button->setObjectName("save " + name);
  auto* menu = new QMenu(button);
  const auto offer = [&](const QString& text, const QString& extension, std::function<std::string()> content) {
    return menu->addAction(text, menu, [&window, name, extension, content = std::move(content)] {
      askAndSave(window, name, extension, content());
    });
  };
  offer("Numbers as CSV…", "csv", std::move(csv));
  const std::array pictures{offer("Chart as PNG…", "png", [&chart] { return chart.png().toStdString(); }),
                            offer("Chart as SVG…", "svg", [&chart] { return chart.svg().toStdString(); })};
  QObject::connect(menu, &QMenu::aboutToShow, menu, [&chart, pictures] {
    for (QAction* picture : pictures) picture->setEnabled(!chart.empty());
  });
  button->setMenu(menu);
  return button;
}

}  // namespace loopwright::ui
