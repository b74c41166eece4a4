#include "ui/linkage/current_linkage.h"

#include <QActionGroup>
#include "ui/document.h"

namespace loopwright::ui {

const LinkageLayout* currentLinkage(const Document& document) {
  const std::vector<const LinkageLayout*> layouts = linkagesOf(document.mechanism());
  const Item& item = document.selection();
  if (item.kind == Item::Kind::Linkage && item.index < std::ssize(layouts)) return layouts[item.index];
  return layouts.empty() ? nullptr : layouts.front();
}

QAction* needingLinkage(QAction* action, Document& document) {
  const auto update = [action, &document] {
    action->setEnabled(currentLinkage(document) != nullptr);
    if (!action->isEnabled() && action->isChecked()) action->actionGroup()->actions().front()->setChecked(true);
  };
  QObject::connect(&document, &Document::worldChanged, action, update);
  update();
  return action;
}

int tipOf(const LinkageLayout& layout) {
  int node = layout.graph.nodeCount - 1;
  while (node > 0 && std::ranges::count(layout.graph.anchors, node, &BarGraph::Anchor::node) > 0) --node;
  return node;
}

void outlineLinkages(const Mechanism& mechanism, const ConfigView& q, const Color& color, Marks& marks) {
  for (const LinkageLayout* layout : linkagesOf(mechanism)) {
    const Nodes nodes = nodePositions(*layout, q);
    std::vector<Vector3> ear;
    for (const Member& member : layout->members) {
      if (member.beginsEar && !ear.empty()) marks.addLine(std::exchange(ear, {}), color);
      if (member.beginsEar) ear.emplace_back(nodes.col(member.from));
      ear.emplace_back(nodes.col(member.to));
    }
    marks.addLine(ear, color);
  }
}

}  // namespace loopwright::ui
