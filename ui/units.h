#pragma once

#include <QObject>
#include <optional>

namespace loopwright::ui {

enum class Quantity { Plain, Length, Angle };

/// The units that the user reads and types. Values everywhere else are in metres and radians.
class Units : public QObject {
  Q_OBJECT

 public:
  Units();

  bool millimetres() const { return millimetres_; }
  bool degrees() const { return degrees_; }
  void choose(bool millimetres, bool degrees);

  QString symbol(Quantity quantity) const;
  /// Without the symbol.
  QString text(double value, Quantity quantity) const;
  QString textWithSymbol(double value, Quantity quantity) const;
  /// Reads a number in any locale, in the chosen unit or in one typed after it: "0,56", "12 mm", "1.5 rad".
  std::optional<double> read(const QString& text, Quantity quantity) const;

 signals:
  void changed();

 private:
  double scale(Quantity quantity) const;

  bool millimetres_;
  bool degrees_;
};

}  // namespace loopwright::ui
