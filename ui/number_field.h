#pragma once

#include <QLineEdit>
#include <functional>
#include <limits>

#include "ui/units.h"

namespace loopwright::ui {

/// A number typed in any locale and unit. What cannot be read, or is out of range, is refused and changes nothing.
class NumberField : public QLineEdit {
 public:
  /// `onEdit` gets what the user enters, in metres or radians.
  NumberField(const Units& units, Quantity quantity, std::function<void(double)> onEdit = {});

  void setRange(double lowest, double highest = std::numeric_limits<double>::infinity());
  /// Does not call `onEdit`. An infinite value leaves the field empty.
  void setValue(double value);
  double value() const { return value_; }

  QSize sizeHint() const override { return {56, QLineEdit::sizeHint().height()}; }

 protected:
  bool event(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void showValue();
  void commit();
  void markRefused(bool refused);

  const Units& units_;
  Quantity quantity_;
  std::function<void(double)> onEdit_;
  double value_ = 0;
  double lowest_ = -std::numeric_limits<double>::infinity();
  double highest_ = std::numeric_limits<double>::infinity();
};

}  // namespace loopwright::ui
