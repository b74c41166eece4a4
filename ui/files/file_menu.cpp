#include <QDropEvent>
#include <QMenu>
#include <QMimeData>
#include <QStatusBar>
#include <QToolBar>

#include "ui/document.h"
#include "ui/editing/add_parts.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

/// A dropped mesh or point cloud joins the scene; anything else is opened.
class DropTarget : public QObject {
 public:
  explicit DropTarget(MainWindow& window) : QObject(&window), window_(window) {
    window.setAcceptDrops(true);
    window.installEventFilter(this);
  }

  bool eventFilter(QObject*, QEvent* event) override {
    if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop) return false;
    auto* drop = static_cast<QDropEvent*>(event);
    const QUrl url = drop->mimeData()->urls().value(0);
    if (!url.isLocalFile()) return false;
    drop->setDropAction(Qt::CopyAction);
    drop->accept();
    // Later, so that the program that it came from does not wait for a dialog.
    const auto take = [this, file = toPath(url.toLocalFile())] {
      if (!addPartFile(window_, file)) window_.files().open(file);
    };
    if (event->type() == QEvent::Drop) QMetaObject::invokeMethod(this, take, Qt::QueuedConnection);
    return true;
  }

 private:
  MainWindow& window_;
};

void addRecentMenu(MainWindow& window) {
  QMenu* menu = window.menu(Menu::File).addMenu("Open &Recent");
  menu->setObjectName("recent");
  QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, &window] {
    menu->clear();
    for (const QString& file : SceneFiles::recentFiles())
      menu->addAction(plainMenuText(file), &window, [&window, file] { window.files().open(toPath(file)); });
    if (menu->isEmpty()) menu->addAction("No recent files")->setEnabled(false);
  });
}

void showTitle(MainWindow& window) {
  const Document& document = window.document();
  QString name = toQt(document.file().empty() ? document.scene().name : document.file().filename().string());
  window.setWindowTitle((name.isEmpty() ? "Untitled" : name.replace("[*]", "[*][*]")) + "[*] – Loopwright");
  window.setWindowModified(document.modified());
}

void addLoadingSign(MainWindow& window) {
  QLabel* sign = plainLabel("Loading…");
  window.statusBar()->addPermanentWidget(sign);
  const auto follow = [sign, &window] {
    const bool loading = window.files().opening() || window.document().loading();
    sign->setVisible(loading);
    loading ? window.setCursor(Qt::BusyCursor) : window.unsetCursor();
  };
  QObject::connect(&window.files(), &SceneFiles::openingChanged, sign, follow);
  QObject::connect(&window.document(), &Document::loadingChanged, sign, follow);
  follow();
}

}  // namespace

void addFileMenu(MainWindow& window) {
  SceneFiles& files = window.files();
  QToolBar& bar = window.toolBar();
  bar.addAction(window.addCommand(Menu::File, {"&New", QKeySequence::New, "new", "Start an empty scene"},
                                  [&files] { files.startNew(); }));
  bar.addAction(
      window.addCommand(Menu::File, {"&Open…", QKeySequence::Open, "open", "Open a scene or a robot"}, [&files] {
        const auto file = files.askForFile("Open", "Scenes and robots (*.yaml *.yml *.urdf *.xacro *.xml)");
        if (!file.empty()) files.open(file);
      }));
  addRecentMenu(window);
  window.menu(Menu::File).addSeparator();
  bar.addAction(window.addCommand(Menu::File, {"&Save", QKeySequence::Save, "save", "Save the scene"},
                                  [&files] { files.save(); }));
  window.addCommand(Menu::File, {"Save &As…", QKeySequence("Ctrl+Shift+S")}, [&files] { files.saveAs(); });
  window.menu(Menu::File).addSeparator();

  new DropTarget(window);
  addLoadingSign(window);
  for (const auto signal : {&Document::fileChanged, &Document::worldChanged})
    QObject::connect(&window.document(), signal, &window, [&window] { showTitle(window); });
  showTitle(window);
}

}  // namespace loopwright::ui
