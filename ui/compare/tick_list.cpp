#include "ui/compare/tick_list.h"

#include <QCheckBox>
#include <QMenu>
#include <QWidgetAction>

#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {

TickList::TickList(const QString& plural) : plural_(plural) {
  setObjectName(plural);
  setToolTip("The " + plural + " to compare");
  setFocusPolicy(Qt::TabFocus);
  setStyleSheet(
      "QPushButton { padding-right: 16px; }"
      "QPushButton::menu-indicator { image: url(:/icons/arrow-down.svg); width: 13px; height: 13px;"
      " subcontrol-position: right center; right: 4px; }");
  column(list_)->setContentsMargins(8, 6, 8, 6);
  auto* holder = new QWidgetAction(this);
  holder->setDefaultWidget(list_);
  setMenu(new QMenu(this));
  menu()->addAction(holder);
}

void TickList::add(const std::string& name, const std::string& title, const std::string& description, bool ticked) {
  QCheckBox* box = boxes_.emplace_back(new QCheckBox(plainMenuText(toQt(title + " (" + name + ")"))));
  box->setObjectName(toQt(name));
  box->setToolTip(plainTip(toQt(description)));
  box->setChecked(ticked);
  list_->layout()->addWidget(box);
  connect(box, &QCheckBox::toggled, this, &TickList::showTicked);
  showTicked();
}

std::vector<std::string> TickList::ticked() const {
  std::vector<std::string> names;
  for (const QCheckBox* box : boxes_)
    if (box->isChecked()) names.push_back(box->objectName().toStdString());
  return names;
}

void TickList::showTicked() {
  constexpr int kMostNamed = 2;
  QStringList names;
  for (const std::string& name : ticked()) names << toQt(name);
  const bool named = !names.isEmpty() && names.size() <= kMostNamed;
  setText(named ? names.join(", ") : QString::number(names.size()) + " " + plural_);
}

}  // namespace loopwright::ui
