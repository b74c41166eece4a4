#include <QInputDialog>
#include <QMenu>
#include <QToolBar>

#include "ui/document.h"
#include "ui/editing/scene_edits.h"
#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

using Kind = Item::Kind;

void addUndoAndRedo(MainWindow& window) {
  QUndoStack& history = window.document().history();
  QAction* undo = window.addCommand(Menu::Edit, {"&Undo", QKeySequence::Undo, "undo"}, [&history] { history.undo(); });
  QAction* redo = window.addCommand(Menu::Edit, {"&Redo", {}, "redo"}, [&history] { history.redo(); });
  redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
  const auto follow = [=, &history] {
    undo->setEnabled(history.canUndo());
    redo->setEnabled(history.canRedo());
    undo->setText(("&Undo " + history.undoText()).trimmed());
    redo->setText(("&Redo " + history.redoText()).trimmed());
  };
  QObject::connect(&history, &QUndoStack::indexChanged, undo, follow);
  follow();
  window.toolBar().addSeparator();
  window.toolBar().addActions({undo, redo});
  window.toolBar().addSeparator();
}

void rename(MainWindow& window) {
  Document& document = window.document();
  const Item item = document.selection();
  const std::string old = nameOf(document.scene(), item);
  const std::string name =
      QInputDialog::getText(&window, "Rename", "Name", QLineEdit::Normal, toQt(old)).trimmed().toStdString();
  if (name.empty() || name == old || item != document.selection()) return;
  document.edit("Rename", [&](Scene& scene) { renameItem(scene, item, name); });
}

void duplicate(MainWindow& window) {
  Document& document = window.document();
  const Item item = document.selection();
  const double cell = gridCell(window.viewport().drawList().stage);
  const Vector3 offset(0, item.kind == Kind::Robot ? 5 * cell : cell, 0);
  const SceneChange change = [=, name = nameOf(document.scene(), item)](Scene& scene) {
    if (!exists(scene, item) || nameOf(scene, item) != name) throw InputError("'" + name + "' is there no more");
    duplicateItem(scene, item, offset);
  };
  const auto selectCopy = [&document, kind = item.kind] {
    const Scene& scene = document.scene();
    document.select({kind, static_cast<int>(kind == Kind::Robot ? scene.robots.size() : scene.objects.size()) - 1});
  };
  if (item.kind == Kind::Robot)
    document.editInBackground(
        "Duplicate", [change] { return change; }, selectCopy);
  else if (document.edit("Duplicate", change))
    selectCopy();
}

void remove(MainWindow& window) {
  Document& document = window.document();
  const Item item = document.selection();
  const std::shared_ptr<const World> before = document.world();
  const FramePoses poses = document.poses();
  document.select({});
  if (!document.edit("Delete", [&](Scene& scene) { removeItem(scene, before->mechanism, poses, item); })) return;
  QStringList gone{toQt(nameOf(*before->scene, item))};
  for (const ClosureSpec& closure : before->scene->closures)
    if (item.kind != Kind::Closure &&
        std::ranges::count(document.scene().closures, closure.name, &ClosureSpec::name) == 0)
      gone << "the closure " + toQt(closure.name);
  if (const qint64 pairs = std::ssize(before->scene->allowedContacts) - std::ssize(document.scene().allowedContacts))
    gone << countText(pairs) + (pairs == 1 ? " allowed contact" : " allowed contacts");
  window.say("Deleted " + gone.join(", "));
}

}  // namespace

void addEditMenu(MainWindow& window) {
  addUndoAndRedo(window);
  window.menu(Menu::Edit).addSeparator();
  Document& document = window.document();
  const auto add = [&](const ActionSpec& spec, const std::set<Kind>& kinds, const std::function<void()>& run) {
    QAction* action = window.addCommand(Menu::Edit, spec, run);
    const auto follow = [=, &document] { action->setEnabled(kinds.contains(document.selection().kind)); };
    QObject::connect(&document, &Document::selectionChanged, action, follow);
    follow();
  };
  const std::set<Kind> all{Kind::Robot, Kind::Object, Kind::Closure, Kind::Linkage};
  add({"Rena&me…", Qt::Key_F2}, all, [&window] { rename(window); });
  add({"&Duplicate", QKeySequence("Ctrl+D"), "duplicate"}, {Kind::Robot, Kind::Object},
      [&window] { duplicate(window); });
  add({"&Hide or Show", Qt::Key_H, "hidden"}, {Kind::Robot, Kind::Object, Kind::Linkage}, [&document] {
    document.edit("Hide or Show", [&](Scene& scene) { toggleHidden(scene, document.selection()); }, {.cosmetic = true});
  });
  add({"De&lete", QKeySequence::Delete, "delete"}, all, [&window] { remove(window); });
}

}  // namespace loopwright::ui
