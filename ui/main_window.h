#pragma once

#include <QMainWindow>
#include <array>
#include <functional>
#include <memory>
#include <vector>

class QActionGroup;
class QSplitter;
class QTabWidget;
class QToolBar;
class QVBoxLayout;

namespace loopwright::ui {

class Document;
class MouseTool;
class Notices;
class Planning;
class Playback;
class SceneFiles;
class SceneView;
class Units;
class Viewport;

enum class Menu { File, Edit, Add, Pose, Plan, View, Help };

/// Where a tab goes. The tabs beside and below the viewport are closed until the user opens them.
enum class Area { LeftTop, LeftBottom, Right, Beside, Below };

struct ActionSpec {
  QString text;
  QKeySequence shortcut;
  QString icon;  ///< A name for `icon()`.
  QString tip;
};

/// The frame of the window, and what its features share. All content comes from the features of features.cpp.
/// A feature's objects should be children of the window; they are destroyed before what it shares.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  MainWindow();
  ~MainWindow() override;

  Document& document() const;
  Planning& planning() const;
  Playback& playback() const;
  Units& units() const;
  SceneFiles& files() const { return *files_; }
  SceneView& sceneView() const { return *sceneView_; }
  Viewport& viewport() const { return *viewport_; }
  Notices& notices() const { return *notices_; }

  QMenu& menu(Menu which) const { return *menus_[static_cast<int>(which)]; }
  QToolBar& toolBar() const { return *toolBar_; }
  /// Its object name is its text without '&' and '…'.
  QAction* addCommand(Menu menu, const ActionSpec& spec, std::function<void()> run);
  /// The command, switch or tool of that object name; a tab's is "TITLE tab". It must have been added.
  QAction& command(const QString& name) const;
  /// A checkable action whose state is remembered under `key`, unless that is empty. `apply` is called at once too.
  QAction* addSwitch(Menu menu, const ActionSpec& spec, const QString& key, bool on, std::function<void(bool)> apply);
  /// Returns an action that brings the tab forward. Beside and Below, it is a toggle in the tool bar and View menu;
  /// such a panel should work only while `isVisible()`.
  QAction* addTab(Area area, QWidget* panel, const QString& title);
  /// One of the tool bar's choice of what the left button does in the viewport.
  QAction* addTool(const ActionSpec& spec, std::unique_ptr<MouseTool> tool);
  /// Under the viewport and the right panel.
  void addFooter(QWidget* widget);

  /// A passing message in the status line.
  void say(const QString& message);
  void setDark(bool dark);

 signals:
  void themeChanged();

 protected:
  void closeEvent(QCloseEvent* event) override;

 private:
  struct Shared;

  void arrange();
  QSplitter* split(const QString& name, Qt::Orientation orientation, const QList<QWidget*>& parts,
                   const QList<int>& sizes, int stretching);
  QAction* makeAction(const ActionSpec& spec);
  void restoreLayout();

  std::unique_ptr<Shared> shared_;
  Viewport* viewport_;
  Notices* notices_;
  SceneFiles* files_ = nullptr;
  SceneView* sceneView_ = nullptr;
  QToolBar* toolBar_;
  QAction* toolsEnd_ = nullptr;
  QActionGroup* toolActions_;
  QVBoxLayout* footer_ = nullptr;
  std::array<QMenu*, 7> menus_{};
  std::array<QTabWidget*, 5> tabs_{};
  std::vector<QSplitter*> splitters_;
  std::vector<QAction*> tabToggles_;
  std::vector<std::unique_ptr<MouseTool>> tools_;
};

/// Adds every feature; see features.cpp.
void addFeatures(MainWindow& window);

}  // namespace loopwright::ui
