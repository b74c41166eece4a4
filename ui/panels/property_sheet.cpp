#include "ui/panels/property_sheet.h"

#include <QCheckBox>
#include <QColorDialog>
#include <QFormLayout>

#include "ui/document.h"
#include "ui/editing/scene_edits.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

QWidget* sideBySide(std::initializer_list<QWidget*> widgets) {
  auto* whole = new QWidget;
  whole->setLayout(row(widgets));
  whole->layout()->setContentsMargins(0, 0, 0, 0);
  whole->layout()->setSpacing(4);
  return whole;
}

QIcon swatch(const Color& color) {
  QPixmap image(32, 32);
  image.fill(Qt::transparent);
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(Qt::gray, 1));
  painter.setBrush(toQt(color));
  painter.drawRoundedRect(2, 2, 28, 28, 7, 7);
  painter.end();
  return image;
}

QString withUnit(const QString& label, const Units& units, Quantity quantity) {
  return quantity == Quantity::Plain ? label : label + " (" + units.symbol(quantity) + ")";
}

}  // namespace

QStringList frameNames(const Mechanism& mechanism) {
  QStringList names;
  for (const Frame& frame : mechanism.frames)
    if (!frame.helper) names << toQt(frame.name);
  return names;
}

PropertySheet::PropertySheet(MainWindow& window, const Item& item) : window_(window), item_(item), rows_(form()) {
  QVBoxLayout* layout = column(this);
  layout->setContentsMargins(14, 12, 14, 12);
  layout->addLayout(rows_);
  layout->addStretch();
}

Document& PropertySheet::document() const { return window_.document(); }

void PropertySheet::refresh() {
  Scene copy = document().scene();
  for (const Read& read : readers_) read(copy);
}

void PropertySheet::edit(const QString& title, const std::function<void(Scene&)>& change, bool cosmetic) {
  if (!retired_ && !document().edit(title, change, {.cosmetic = cosmetic})) refresh();
}

void PropertySheet::addHeading(const QString& text) { rows_->addRow(heading(text)); }

void PropertySheet::addRow(const QString& label, QWidget* editor, Quantity quantity) {
  editor->setObjectName(label);
  rows_->addRow(plainLabel(withUnit(label, window_.units(), quantity)), editor);
}

void PropertySheet::addRow(QWidget* wide) { rows_->addRow(wide); }

void PropertySheet::addName() {
  auto* field = new QLineEdit;
  addRow("Name", field);
  follow([this, field](Scene& scene) {
    field->setText(toQt(nameOf(scene, item_)));
    field->setCursorPosition(0);
  });
  connect(field, &QLineEdit::editingFinished, this, [this, field] {
    const std::string name = field->text().trimmed().toStdString();
    if (!field->isModified() || name == nameOf(document().scene(), item_)) return;
    edit(
        "Rename", [&](Scene& scene) { renameItem(scene, item_, name); }, item_.kind == Item::Kind::None);
  });
}

NumberField* PropertySheet::tiedField(const QString& label, Quantity quantity, const Part<double>& part,
                                      double lowest) {
  auto* field = new NumberField(window_.units(), quantity, [=, this](double value) {
    edit("Change " + label, [&](Scene& scene) { part(scene) = value; });
  });
  field->setRange(lowest);
  follow([=](Scene& scene) { field->setValue(part(scene)); });
  return field;
}

void PropertySheet::addNumber(const QString& label, Quantity quantity, const Part<double>& part, double lowest) {
  addRow(label, tiedField(label, quantity, part, lowest), quantity);
}

void PropertySheet::addVector(const QString& label, Quantity quantity, const Part<Vector3>& part, double lowest) {
  const QStringList axes =
      quantity == Quantity::Angle ? QStringList{"roll", "pitch", "yaw"} : QStringList{"x", "y", "z"};
  const auto field = [&](int axis) {
    NumberField* made = tiedField(
        label, quantity, [=](Scene& scene) -> double& { return part(scene)[axis]; }, lowest);
    made->setObjectName(label + " " + axes[axis]);
    made->setToolTip(axes[axis]);
    return made;
  };
  QLabel* caption = note(withUnit(label + ": " + axes.join(", "), window_.units(), quantity));
  caption->setContentsMargins(0, 3, 0, 0);
  addRow(caption);
  addRow(sideBySide({field(0), field(1), field(2)}));
}

void PropertySheet::addPlacement(const Part<Placement>& part) {
  addVector("Position", Quantity::Length, [=](Scene& scene) -> Vector3& { return part(scene).xyz; });
  addVector("Rotation", Quantity::Angle, [=](Scene& scene) -> Vector3& { return part(scene).rpy; });
}

void PropertySheet::addChoice(const QString& label, const QStringList& choices,
                              const std::function<QString(Scene&)>& read,
                              const std::function<void(const QString&)>& choose) {
  QComboBox* box = comboBox(choices);
  addRow(label, box);
  follow([=](Scene& scene) { box->setCurrentIndex(box->findText(read(scene))); });
  connect(box, &QComboBox::textActivated, this, [=, this](const QString& text) {
    Scene copy = document().scene();
    if (!retired_ && text != read(copy)) choose(text);
  });
}

void PropertySheet::addLook() {
  const auto recolour = [this](const std::optional<Color>& color) {
    edit(
        "Recolour", [&](Scene& scene) { visitLook(scene, item_, [&](auto& thing) { thing.color = color; }); }, true);
  };
  QPushButton* choose = button("Choose…", "Choose a colour and an opacity", [=, this] {
    std::optional<Color> color;
    visitLook(document().scene(), item_, [&](const auto& thing) { color = thing.color; });
    auto* dialog = new QColorDialog(toQt(color.value_or(themePalette().obstacle)), &window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setOption(QColorDialog::ShowAlphaChannel);
    connect(dialog, &QColorDialog::colorSelected, this,
            [=](const QColor& chosen) { recolour(rgb(chosen.rgb(), std::round(chosen.alphaF() * 100) / 100)); });
    dialog->open();
  });
  QPushButton* reset = button("Reset", "Go back to its own colours", [=] { recolour(std::nullopt); });
  auto* shown = new QCheckBox;
  shown->setToolTip("What is hidden is still an obstacle");
  connect(shown, &QCheckBox::clicked, this, [this] {
    edit(
        "Hide or Show", [&](Scene& scene) { toggleHidden(scene, item_); }, true);
  });
  follow([=, this](Scene& scene) {
    visitLook(scene, item_, [&](const auto& thing) {
      choose->setIcon(thing.color ? swatch(*thing.color) : QIcon());
      choose->setText(thing.color ? "" : "Choose…");
      reset->setEnabled(thing.color.has_value());
      shown->setChecked(!thing.hidden);
    });
  });
  addHeading("Look");
  addRow("Colour", sideBySide({choose, reset}));
  addRow("Shown", shown);
}

}  // namespace loopwright::ui
