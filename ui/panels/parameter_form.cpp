#include "ui/panels/parameter_form.h"

#include <fmt/format.h>

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QToolTip>

#include "core/base/error.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

/// Empty for a value that the parameter takes.
QString faultOf(const ParameterSpec& spec, const std::string& value) {
  try {
    const Parameters checked({spec}, {{spec.key, value}});
    return {};
  } catch (const InputError& error) {
    return sentence(error.what());
  }
}

bool alike(const ParameterSpec& a, const ParameterSpec& b) {
  return a.key == b.key && a.description == b.description && a.defaultValue == b.defaultValue;
}

}  // namespace

ParameterForm::ParameterForm(std::function<void()> onEdit) : onEdit_(std::move(onEdit)), rows_(form()) {
  setLayout(rows_);
}

void ParameterForm::setSpecs(const std::vector<ParameterSpec>& specs) {
  if (std::ranges::equal(specs, specs_, alike)) return;
  specs_ = specs;
  while (rows_->rowCount() > 0) rows_->removeRow(0);
  for (const ParameterSpec& spec : specs_) {
    QLabel* label = plainLabel(sentence(spec.key).replace('_', ' '));
    label->setFixedWidth(kParameterLabelWidth);
    QWidget* editor = editorFor(spec);
    editor->setObjectName(toQt(spec.key));
    for (QWidget* part : {static_cast<QWidget*>(label), editor}) part->setToolTip(plainTip(toQt(spec.description)));
    rows_->addRow(label, editor);
  }
}

Settings ParameterForm::settings() const {
  Settings settings;
  for (const ParameterSpec& spec : specs_)
    if (const auto value = entered_.find(spec.key); value != entered_.end() && faultOf(spec, value->second).isEmpty())
      settings.insert(*value);
  return settings;
}

void ParameterForm::store(const ParameterSpec& spec, const std::string& value) {
  entered_.erase(spec.key);
  if (value != spec.defaultValue) entered_[spec.key] = value;
  onEdit_();
}

QWidget* ParameterForm::editorFor(const ParameterSpec& spec) {
  const Settings given = settings();
  const std::string& value = given.contains(spec.key) ? given.at(spec.key) : spec.defaultValue;
  if (spec.type == ParameterSpec::Type::Flag) {
    auto* box = new QCheckBox;
    box->setChecked(value == "true");
    connect(box, &QCheckBox::toggled, this, [this, spec](bool on) { store(spec, on ? "true" : "false"); });
    return box;
  }
  if (spec.type != ParameterSpec::Type::Choice) return numberEditor(spec, value);
  QComboBox* box = comboBox();
  for (const std::string& choice : spec.choices) box->addItem(toQt(choice));
  box->setCurrentText(toQt(value));
  connect(box, &QComboBox::currentTextChanged, this,
          [this, spec](const QString& text) { store(spec, text.toStdString()); });
  return box;
}

QWidget* ParameterForm::numberEditor(const ParameterSpec& spec, const std::string& value) {
  const auto shown = [spec](const std::string& text) { return text == spec.defaultValue ? QString() : toQt(text); };
  auto* field = new QLineEdit(shown(value));
  field->setPlaceholderText(toQt(spec.defaultValue));
  connect(field, &QLineEdit::editingFinished, this, [=, this] {
    const QString text = field->text().trimmed();
    const std::optional<double> number = typedNumber(text);
    const std::string typed = text.isEmpty() ? spec.defaultValue
                              : number       ? fmt::to_string(*number)
                                             : text.toStdString();
    if (const QString fault = faultOf(spec, typed); !fault.isEmpty())
      QToolTip::showText(field->mapToGlobal(field->rect().bottomLeft()), plainTip(fault), field);
    else
      store(spec, typed);
    field->setText(entered_.contains(spec.key) ? shown(entered_.at(spec.key)) : QString());
  });
  return field;
}

}  // namespace loopwright::ui
