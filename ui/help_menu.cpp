#include <QDialog>
#include <QFormLayout>
#include <QMenu>

#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

void openDialog(MainWindow& window, const QString& title, QLayout* content) {
  auto* dialog = new QDialog(&window);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(title);
  QVBoxLayout* layout = column(dialog);
  layout->setContentsMargins(22, 14, 22, 20);
  layout->addLayout(content);
  layout->addWidget(button("Close", {}, [dialog] { dialog->accept(); }), 0, Qt::AlignRight);
  dialog->open();
}

void showControls(MainWindow& window) {
  using Rows = std::vector<std::pair<QString, QString>>;
  const Rows mouse{{"Drag", "Orbit"},
                   {"Right, middle or Shift drag", "Pan"},
                   {"Wheel", "Zoom at the pointer"},
                   {"Click", "Select"},
                   {"Double-click", "Orbit about that point"},
                   {"Ctrl while moving", "Switch snapping for that drag"}};
  Rows keys;
  for (const QAction* action : window.findChildren<QAction*>(Qt::FindDirectChildrenOnly))
    if (!action->shortcut().isEmpty())
      keys.emplace_back(action->shortcut().toString(QKeySequence::NativeText), action->objectName());

  auto* columns = new QHBoxLayout;
  columns->setSpacing(32);
  const auto middle = keys.begin() + std::ssize(keys) / 2;
  for (const Rows& rows : {mouse, Rows(keys.begin(), middle), Rows(middle, keys.end())}) {
    QFormLayout* table = form();
    table->addRow(heading(columns->count() == 0 ? "Mouse" : "Keys"));
    for (const auto& [gesture, meaning] : rows) {
      QLabel* label = plainLabel(gesture);
      setRole(label, "note");
      table->addRow(label, plainLabel(meaning));
    }
    columns->addLayout(table);
  }
  openDialog(window, "Mouse and Keys", columns);
}

void showAbout(MainWindow& window) {
  auto* layout = new QVBoxLayout;
  QLabel* title = plainLabel("Loopwright " + QApplication::applicationVersion());
  setRole(title, "title");
  layout->addWidget(title);
  layout->addWidget(plainLabel("Motion planning for closed kinematic chains."));
  layout->addWidget(plainLabel(QString("Its source is under the MIT licence. It uses Qt %1.").arg(qVersion())));
  openDialog(window, "About Loopwright", layout);
}

}  // namespace

void addHelpAndQuit(MainWindow& window) {
  window.addCommand(Menu::Help, {"&Mouse and Keys", Qt::Key_F1}, [&window] { showControls(window); });
  window.addCommand(Menu::Help, {"&About Loopwright"}, [&window] { showAbout(window); });
  window.menu(Menu::File).addSeparator();
  window.addCommand(Menu::File, {"&Quit", QKeySequence("Ctrl+Q")}, [&window] { window.close(); });
}

}  // namespace loopwright::ui
