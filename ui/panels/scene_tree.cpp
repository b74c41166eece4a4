#include <QHeaderView>
#include <QMenu>
#include <QTreeWidget>

#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/text.h"
#include "ui/theme.h"

namespace loopwright::ui {
namespace {

using Kind = Item::Kind;

constexpr int kEyeColumn = 1;

struct Line {
  Item item;
  std::string name;
  const char* picture = "";
  std::string tip;
  std::optional<bool> hidden;

  bool operator==(const Line&) const = default;
};

const char* pictureOf(const Shape& shape) {
  constexpr std::array kPictures{"box", "sphere", "cylinder", "capsule", "mesh", "cloud"};
  static_assert(kPictures.size() == std::variant_size_v<Shape>);
  return kPictures[shape.index()];
}

/// A robot's links follow it.
std::vector<Line> linesOf(const Scene& scene, const Mechanism& mechanism) {
  std::vector<Line> lines{{{}, scene.name.empty() ? "Untitled scene" : scene.name, "scene", scene.name}};
  for (int i = 0; i < std::ssize(scene.robots); ++i) {
    const SceneRobot& robot = scene.robots[i];
    lines.push_back({{Kind::Robot, i}, robot.name, "robot", robot.file, robot.hidden});
    const Group& group = mechanism.groups[i];
    for (int frame = group.firstFrame; frame < group.firstFrame + group.frameCount; ++frame)
      if (!mechanism.frames[frame].helper)
        lines.push_back({{Kind::Robot, i, frame}, mechanism.frames[frame].name.substr(robot.name.size() + 1), "frame"});
  }
  for (int i = 0; i < std::ssize(scene.linkages); ++i)
    lines.push_back({{Kind::Linkage, i}, scene.linkages[i].name, "linkage", {}, scene.linkages[i].hidden});
  for (int i = 0; i < std::ssize(scene.objects); ++i) {
    const SceneObject& object = scene.objects[i];
    lines.push_back({{Kind::Object, i},
                     object.name,
                     pictureOf(object.shape),
                     object.attachedTo.empty() ? "Fixed in the world" : "Attached to " + object.attachedTo,
                     object.hidden});
  }
  for (int i = 0; i < std::ssize(scene.closures); ++i) {
    const ClosureSpec& closure = scene.closures[i];
    lines.push_back({{Kind::Closure, i},
                     closure.name.empty() ? "closure" : closure.name,
                     "loop",
                     "Joins " + closure.a.frame + " and " + closure.b.frame});
  }
  return lines;
}

class SceneTree : public QTreeWidget {
 public:
  explicit SceneTree(MainWindow& window) : window_(window), document_(window.document()) {
    setObjectName("tree");
    setColumnCount(2);
    setHeaderHidden(true);
    setUniformRowHeights(true);
    setIndentation(18);
    setIconSize({16, 16});
    setViewportMargins(0, 4, 0, 0);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(0);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    setColumnWidth(kEyeColumn, 30);
    connect(&document_, &Document::worldChanged, this, &SceneTree::rebuild);
    connect(&document_, &Document::selectionChanged, this, &SceneTree::showSelection);
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
      if (!selectedItems().isEmpty()) document_.select(lineOf(selectedItems().first()).item);
    });
    connect(this, &QTreeWidget::itemClicked, this, [this](const QTreeWidgetItem* node, int column) {
      if (column == kEyeColumn && lineOf(node).hidden) window_.command("Hide or Show").trigger();
    });
    rebuild();
  }

 protected:
  void contextMenuEvent(QContextMenuEvent* event) override {
    QMenu menu(this);
    for (const char* name : {"Rename", "Duplicate", "Hide or Show", "Delete"}) menu.addAction(&window_.command(name));
    menu.exec(event->globalPos());
  }

  /// Letters are the window's shortcuts.
  void keyboardSearch(const QString&) override {}

 private:
  const Line& lineOf(const QTreeWidgetItem* node) const { return lines_[node->data(0, Qt::UserRole).toInt()]; }

  void rebuild() {
    std::vector<Line> lines = linesOf(document_.scene(), document_.mechanism());
    if (lines == lines_) return;
    const QSignalBlocker quiet(this);
    if (!std::ranges::equal(lines, lines_, {}, &Line::item, &Line::item)) {
      clear();
      nodes_.clear();
      for (const Line& line : lines)
        nodes_.push_back(line.item.frame < 0 ? new QTreeWidgetItem(this)
                                             : new QTreeWidgetItem(topLevelItem(topLevelItemCount() - 1)));
    }
    lines_ = std::move(lines);
    for (int i = 0; i < std::ssize(lines_); ++i) {
      const Line& line = lines_[i];
      nodes_[i]->setData(0, Qt::UserRole, i);
      nodes_[i]->setText(0, toQt(line.name));
      nodes_[i]->setIcon(0, icon(line.picture, "muted"));
      nodes_[i]->setToolTip(0, plainTip(toQt(line.tip)));
      if (!line.hidden) continue;
      nodes_[i]->setIcon(kEyeColumn, *line.hidden ? icon("hidden") : icon("shown", "faint"));
      nodes_[i]->setToolTip(kEyeColumn, *line.hidden ? "Show" : "Hide; it stays an obstacle");
    }
    showSelection();
  }

  void showSelection() {
    const Item& item = document_.selection();
    auto line = std::ranges::find(lines_, item, &Line::item);
    if (line == lines_.end()) line = std::ranges::find(lines_, Item{item.kind, item.index}, &Line::item);
    if (line == lines_.end()) return;
    QTreeWidgetItem* node = nodes_[line - lines_.begin()];
    const QSignalBlocker quiet(this);
    if (!node->isSelected()) setCurrentItem(node->parent() && !node->parent()->isExpanded() ? node->parent() : node);
  }

  MainWindow& window_;
  Document& document_;
  std::vector<Line> lines_;
  std::vector<QTreeWidgetItem*> nodes_;
};

}  // namespace

void addSceneTree(MainWindow& window) { window.addTab(Area::LeftTop, new SceneTree(window), "Scene"); }

}  // namespace loopwright::ui
