#include "ui/editing/tools.h"

#include <QMenu>
#include <QToolBar>

#include "ui/document.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/theme.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

using Kind = Item::Kind;

/// The frames of a selected closure, or of a selected link, which may have no body to light up.
std::vector<Pose> markedFrames(const Document& document) {
  const Item& item = document.selection();
  if (item.kind == Kind::Robot && item.frame >= 0) return {document.poses()[item.frame]};
  if (item.kind != Kind::Closure) return {};
  const ClosureSpec& closure = document.scene().closures[item.index];
  const auto place = [&](const FrameOffset& side) {
    return Pose(document.poses()[frameNamed(document.mechanism(), side.frame)] * side.offset.pose());
  };
  return {place(closure.a), place(closure.b)};
}

void paintFrames(QPainter& painter, const Viewport& viewport, const std::vector<Pose>& frames) {
  constexpr double kAxisPixels = 30;
  for (const Pose& frame : frames) {
    const std::optional<Pixel> origin = viewport.project(frame.translation());
    if (!origin) continue;
    const double length = kAxisPixels * viewport.camera().metresPerPixel(frame.translation(), viewport.screenSize());
    for (int axis = 0; axis < 3; ++axis) {
      painter.setPen(QPen(toQt(themePalette().axes[axis]), 1.8, Qt::SolidLine, Qt::RoundCap));
      painter.drawLine(toQt(*origin), toQt(viewport.project(frame * (Vector3::Unit(axis) * length)).value_or(*origin)));
    }
  }
}

void lightSelection(const Document& document, DrawList& list, Legend& legend) {
  const Item& item = document.selection();
  const std::vector<Frame>& frames = document.mechanism().frames;
  if (item.kind == Kind::None || item.kind == Kind::Closure) return;
  const int picked = item.kind == Kind::Object ? frameOfItem(document.scene(), document.mechanism(), item) : item.frame;
  tint(
      list, [&](int id) { return id == picked; }, list.palette.selection, 0.45F);
  legend.push_back({"Selected", list.palette.selection});
  if (item.kind == Kind::Object) return;
  const auto group = item.index + (item.kind == Kind::Linkage ? std::ssize(document.scene().robots) : 0);
  tint(
      list, [&](int id) { return id < std::ssize(frames) && frames[id].group == group; }, list.palette.selection,
      0.22F);
}

}  // namespace

SelectTool::SelectTool(MainWindow& window) : window_(window), document_(window.document()) {}

std::optional<Hit> SelectTool::pickFrame(const Pointer& pointer) const {
  const std::optional<Hit> hit = window_.viewport().pick(pointer);
  return hit && hit->id < std::ssize(document_.mechanism().frames) ? hit : std::nullopt;
}

void SelectTool::click(const Pointer& pointer) {
  const std::optional<Hit> hit = pickFrame(pointer);
  document_.select(hit ? itemOfFrame(document_.scene(), document_.mechanism(), hit->id) : Item());
}

QString SelectTool::hint() const {
  if (document_.mechanism().frames.size() > 1) return {};
  return window_.files().opening() ? "Opening…" : "Add a robot from the Add menu, or drop a file here";
}

bool SelectTool::snapping(const Pointer& pointer) const {
  return window_.command("Snap").isChecked() != pointer.modifiers.testFlag(Qt::ControlModifier);
}

void addEditingTools(MainWindow& window) {
  QMenu& menu = window.menu(Menu::Edit);
  menu.addSeparator();
  menu.addActions(
      {window.addTool({"&Select", Qt::Key_Q, "select", "Click to select"}, std::make_unique<SelectTool>(window)),
       window.addTool({"&Move", Qt::Key_W, "move", "Move and turn robots and objects"}, makeMoveTool(window)),
       window.addTool({"&Pose", Qt::Key_E, "robot", "Drag a tool or a held object; the loops stay closed"},
                      makePoseTool(window)),
       window.addTool({"&Grasp", Qt::Key_D, "grasp", "Pick two bodies and join them"}, makeGraspTool(window))});
  window.toolBar().addAction(window.addSwitch(
      Menu::Edit, {"S&nap", {}, "snap", "Snap to a tenth of the grid and to 15°. Ctrl switches it for one drag"},
      "edit/snap", true, [](bool) {}));
  // What later features add to the tool bar goes to its right end.
  auto* gap = new QWidget;
  gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  window.toolBar().addWidget(gap);

  Viewport& viewport = window.viewport();
  const Document& document = window.document();
  viewport.addLayer({[&](DrawList& list, Legend& legend) { lightSelection(document, list, legend); },
                     [&](QPainter& painter) { paintFrames(painter, viewport, markedFrames(document)); }});
  QObject::connect(&window.files(), &SceneFiles::openingChanged, &viewport, &Viewport::update);
  QObject::connect(&document, &Document::selectionChanged, &viewport, &Viewport::update);
}

}  // namespace loopwright::ui
