#include "ui/plots/save_button.h"

#include <QMenu>
#include <QToolButton>

#include "core/base/error.h"
#include "core/formats/atomic_file.h"
#include "ui/files/questions.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/plots/chart.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

void askAndSave(MainWindow& window, const QString& name, const QString& extension, const std::string& content) {
  const std::filesystem::path file = askWhereToSave(window, "Save", {"." + extension}, name + "." + extension);
  if (file.empty()) return;
  try {
    writeFile(file, content);
    window.say("Saved " + toQt(file));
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
