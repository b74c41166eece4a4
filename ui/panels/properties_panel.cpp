#include <fmt/format.h>

#include <QScrollArea>

#include "ui/document.h"
#include "ui/main_window.h"
#include "ui/panels/property_sheet.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

/// All that decides which rows a sheet has. While it stays the same, the sheet stays too, and so does the focus.
std::string outlineOf(const Document& document) {
  const Scene& scene = document.scene();
  const Item& item = document.selection();
  std::string outline = fmt::format("{} {} {}", static_cast<int>(item.kind), item.index, document.config().size());
  if (item.kind == Item::Kind::Object) outline += fmt::format(" {}", scene.objects[item.index].shape.index());
  for (const Frame& frame : document.mechanism().frames) outline += '\n' + frame.name;
  for (const AllowedContact& pair : scene.allowedContacts) outline += '\n' + pair.first + '\n' + pair.second;
  return outline;
}

class PropertiesPanel : public QObject {
 public:
  explicit PropertiesPanel(MainWindow& window)
      : QObject(&window), window_(window), area_(static_cast<QScrollArea*>(scrolling(new QWidget))) {
    window.addTab(Area::LeftBottom, area_, "Properties");
    connect(&window.document(), &Document::worldChanged, this, &PropertiesPanel::follow);
    connect(&window.document(), &Document::selectionChanged, this, &PropertiesPanel::follow);
    connect(&window.document(), &Document::replaced, this, &PropertiesPanel::rebuild);
    connect(&window.units(), &Units::changed, this, &PropertiesPanel::rebuild);
    rebuild();
  }

 private:
  void follow() { outlineOf(window_.document()) == outline_ ? sheet_->refresh() : rebuild(); }

  void rebuild() {
    if (sheet_) sheet_->retire();
    area_->takeWidget()->deleteLater();  // One of its fields may be what is calling.
    outline_ = outlineOf(window_.document());
    sheet_ = new PropertySheet(window_, window_.document().selection());
    fillSheet(*sheet_);
    sheet_->refresh();
    area_->setWidget(sheet_);
    sheet_->setAutoFillBackground(false);
  }

  MainWindow& window_;
  QScrollArea* area_;
  PropertySheet* sheet_ = nullptr;
  std::string outline_;
};

}  // namespace

void addPropertiesPanel(MainWindow& window) { new PropertiesPanel(window); }

}  // namespace loopwright::ui
