#include "ui/number_field.h"

#include <QKeyEvent>
#include <QStyle>
#include <QToolTip>
#include <cmath>
#include <numbers>

namespace loopwright::ui {

NumberField::NumberField(const Units& units, Quantity quantity, std::function<void(double)> onEdit)
    : units_(units), quantity_(quantity), onEdit_(std::move(onEdit)) {
  connect(this, &QLineEdit::editingFinished, this, &NumberField::commit);
  connect(this, &QLineEdit::textEdited, this, [this] { markRefused(false); });
  connect(&units, &Units::changed, this, &NumberField::showValue);
  showValue();
}

void NumberField::setRange(double lowest, double highest) {
  lowest_ = lowest;
  highest_ = highest;
}

void NumberField::setValue(double value) {
  if (value == value_) return;
  value_ = value;
  showValue();
}

void NumberField::showValue() {
  setText(std::isfinite(value_) ? units_.text(value_, quantity_) : QString());
  if (!hasFocus()) setCursorPosition(0);
  markRefused(false);
}

void NumberField::markRefused(bool refused) {
  if (property("refused").toBool() == refused) return;
  setProperty("refused", refused);
  style()->unpolish(this);
  style()->polish(this);
}

void NumberField::commit() {
  if (!isModified()) return;  // The text is rounded, and reading it back would change the value.
  const std::optional<double> typed = units_.read(text(), quantity_);
  if (typed && *typed >= lowest_ && *typed <= highest_) {
    value_ = *typed;
    showValue();
    if (onEdit_) onEdit_(*typed);
    return;
  }
  showValue();
  markRefused(true);
  const QString reason = !typed             ? "Type a number, with a point or a comma before its decimals"
                         : *typed < lowest_ ? "The least is " + units_.textWithSymbol(lowest_, quantity_)
                                            : "The most is " + units_.textWithSymbol(highest_, quantity_);
  QToolTip::showText(mapToGlobal(rect().bottomLeft()), reason, this);
}

void NumberField::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Escape && isModified()) return showValue();
  if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && isModified()) {
    commit();
    return event->setAccepted(property("refused").toBool());  // Or a dialog would close, with the old value.
  }
  if ((event->key() != Qt::Key_Up && event->key() != Qt::Key_Down) || !std::isfinite(value_))
    return QLineEdit::keyPressEvent(event);
  const double step = quantity_ == Quantity::Length ? 1e-3 : quantity_ == Quantity::Angle ? std::numbers::pi / 180 : 1;
  const double steps = (event->key() == Qt::Key_Up ? 1 : -1) * (event->modifiers() & Qt::ShiftModifier ? 10 : 1);
  setValue(std::clamp(value_ + steps * step, lowest_, highest_));
  if (onEdit_) onEdit_(value_);
}

bool NumberField::event(QEvent* event) {
  // With nothing typed, Undo and Redo are the document's.
  if (event->type() == QEvent::ShortcutOverride && !isModified()) {
    const auto* key = static_cast<QKeyEvent*>(event);
    if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)) return false;
  }
  return QLineEdit::event(event);
}

}  // namespace loopwright::ui
