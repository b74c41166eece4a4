#include "ui/units.h"

#include <array>
#include <numbers>

#include "ui/settings.h"
#include "ui/text.h"

namespace loopwright::ui {
namespace {

constexpr double kDegreesInRadian = 180 / std::numbers::pi;

struct Unit {
  Quantity quantity;
  const char* symbol;
  double inBaseUnit;  ///< How many make a metre or a radian.
};

// "m" comes after the symbols that end with it.
constexpr std::array<Unit, 7> kUnits{{{Quantity::Length, "mm", 1000},
                                      {Quantity::Length, "cm", 100},
                                      {Quantity::Length, "m", 1},
                                      {Quantity::Length, "in", 1 / 0.0254},
                                      {Quantity::Angle, "°", kDegreesInRadian},
                                      {Quantity::Angle, "deg", kDegreesInRadian},
                                      {Quantity::Angle, "rad", 1}}};

}  // namespace

Units::Units()
    : millimetres_(setting("units/millimetres", true).toBool()), degrees_(setting("units/degrees", true).toBool()) {}

void Units::choose(bool millimetres, bool degrees) {
  setSetting("units/millimetres", millimetres_ = millimetres);
  setSetting("units/degrees", degrees_ = degrees);
  emit changed();
}

double Units::scale(Quantity quantity) const {
  if (quantity == Quantity::Length && millimetres_) return 1000;
  return quantity == Quantity::Angle && degrees_ ? kDegreesInRadian : 1;
}

QString Units::symbol(Quantity quantity) const {
  if (quantity == Quantity::Length) return millimetres_ ? "mm" : "m";
  if (quantity == Quantity::Angle) return degrees_ ? "°" : "rad";
  return {};
}

QString Units::text(double value, Quantity quantity) const {
  const int decimals = quantity == Quantity::Plain ? 6 : scale(quantity) > 1 ? 2 : 4;
  return numberText(value * scale(quantity), decimals);
}

QString Units::textWithSymbol(double value, Quantity quantity) const {
  return (text(value, quantity) + (symbol(quantity) == "°" ? "" : " ") + symbol(quantity)).trimmed();
}

std::optional<double> Units::read(const QString& text, Quantity quantity) const {
  QString digits = text.trimmed();
  double inBaseUnit = scale(quantity);
  for (const Unit& unit : kUnits) {
    if (unit.quantity != quantity || !digits.endsWith(unit.symbol, Qt::CaseInsensitive)) continue;
    digits.chop(QString(unit.symbol).size());
    inBaseUnit = unit.inBaseUnit;
    break;
  }
  const std::optional<double> number = typedNumber(digits);
  return number ? std::optional(*number / inBaseUnit) : std::nullopt;
}

}  // namespace loopwright::ui
