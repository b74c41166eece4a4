#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include "ui/main_window.h"
#include "ui/scene_view.h"
#include "ui/theme.h"
#include "ui/units.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

struct StandardView {
  const char* name;
  Qt::Key key;
  double yaw;
  double pitch;
};

QMenu* addStandardViews(MainWindow& window) {
  Viewport& viewport = window.viewport();
  QMenu* menu = window.menu(Menu::View).addMenu(icon("box"), "Standard &Views");
  const auto move = [&](QAction* action) {
    window.menu(Menu::View).removeAction(action);
    menu->addAction(action);
  };
  for (const StandardView& view : {StandardView{"Three-Quarter", Qt::Key_0, Camera().yaw, Camera().pitch},
                                   {"Front", Qt::Key_1, -kPi / 2, 0},
                                   {"Right", Qt::Key_2, 0, 0},
                                   {"Top", Qt::Key_3, -kPi / 2, kPi / 2},
                                   {"Back", Qt::Key_4, kPi / 2, 0},
                                   {"Left", Qt::Key_5, kPi, 0}})
    move(window.addCommand(Menu::View, {view.name, view.key},
                           [&viewport, view] { viewport.lookFrom(view.yaw, view.pitch); }));
  menu->addSeparator();
  QAction* orthographic = window.addCommand(Menu::View, {"&Orthographic", Qt::Key_O}, [&viewport] {
    Camera camera = viewport.camera();
    camera.orthographic = !camera.orthographic;
    viewport.setCamera(camera);
  });
  orthographic->setCheckable(true);
  move(orthographic);
  QObject::connect(menu, &QMenu::aboutToShow, orthographic,
                   [orthographic, &viewport] { orthographic->setChecked(viewport.camera().orthographic); });
  return menu;
}

void addAppearance(MainWindow& window) {
  Units& units = window.units();
  window.addSwitch(Menu::View, {"Lengths in &Millimetres"}, {}, units.millimetres(), [&units](bool on) {
    if (on != units.millimetres()) units.choose(on, units.degrees());
  });
  window.addSwitch(Menu::View, {"Angles in &Degrees"}, {}, units.degrees(), [&units](bool on) {
    if (on != units.degrees()) units.choose(units.millimetres(), on);
  });
  window.viewport().buttons().addAction(
      window.addSwitch(Menu::View, {"Dar&k Theme", QKeySequence("Ctrl+Shift+D"), "theme", "Dark theme"}, "view/dark",
                       false, [&window](bool dark) { window.setDark(dark); }));
}

}  // namespace

void addViewMenu(MainWindow& window) {
  SceneView& scene = window.sceneView();
  QToolBar& buttons = window.viewport().buttons();
  buttons.addAction(
      window.addCommand(Menu::View, {"&Fit", Qt::Key_F, "fit", "Fit the scene in view"}, [&scene] { scene.fit(); }));
  QAction* views = addStandardViews(window)->menuAction();
  buttons.addAction(views);
  static_cast<QToolButton*>(buttons.widgetForAction(views))->setPopupMode(QToolButton::InstantPopup);
  window.menu(Menu::View).addSeparator();

  buttons.addAction(window.addSwitch(
      Menu::View, {"&Collision Geometry", Qt::Key_C, "mesh", "Show the geometry that is tested for contact"}, {}, false,
      [&scene](bool on) { scene.setGeometry(on ? Geometry::Collision : Geometry::Visual); }));
  buttons.addAction(window.addSwitch(Menu::View,
                                     {"Start and Goal &Ghosts", Qt::Key_G, "shown", "Show the start and goal"},
                                     "view/ghosts", true, [&scene](bool on) { scene.setGhostsShown(on); }));
  window.menu(Menu::View).addSeparator();
  addAppearance(window);
  window.menu(Menu::View).addSeparator();
}

}  // namespace loopwright::ui
