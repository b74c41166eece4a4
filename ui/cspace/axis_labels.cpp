#include "ui/cspace/axis_labels.h"

#include <QPainter>

#include "core/study/manifold_projection.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/units.h"
#include "ui/viewport.h"

namespace loopwright::ui {
namespace {

using Unit = Projection::Scale::Unit;

constexpr double kGap = 5;
constexpr double kShortestLabelledEdge = 48;

Quantity quantityOf(Unit unit) {
  return unit == Unit::Metres ? Quantity::Length : unit == Unit::Radians ? Quantity::Angle : Quantity::Plain;
}

/// The middle of the edge to label: the lowest on the screen, or for an upright axis the leftmost.
Vector3 labelledEdge(int axis, bool flat, const Viewport& viewport) {
  if (flat) return -Vector3::Unit(1 - axis);
  Vector3 best = Vector3::Zero();
  double outermost = -HUGE_VAL;
  for (int edge = 0; edge < 4; ++edge) {
    Vector3 middle = Vector3::Zero();
    middle[(axis + 1) % 3] = edge % 2 == 0 ? -1 : 1;
    middle[(axis + 2) % 3] = edge / 2 == 0 ? -1 : 1;
    const Pixel pixel = viewport.project(middle).value_or(Pixel::Constant(NAN));
    const double outward = axis == 2 ? -pixel.x() : pixel.y();
    if (!(outward > outermost)) continue;
    outermost = outward;
    best = middle;
  }
  return best;
}

void paintAxis(QPainter& painter, const Projection& projection, int axis, const Viewport& viewport,
               const Units& units) {
  const Projection::Scale& scale = projection.scales()[axis];
  const Quantity quantity = quantityOf(scale.unit);
  const Vector3 middle = labelledEdge(axis, projection.flat(), viewport), along = Vector3::Unit(axis);
  const std::optional<Pixel> from = viewport.project(middle - along), to = viewport.project(middle + along);
  if (!from || !to || (*to - *from).norm() < kShortestLabelledEdge) return;
  const Pixel centre = (*from + *to) / 2;
  Pixel outward = (*to - *from).unitOrthogonal();
  if (outward.dot(centre - viewport.project(Vector3::Zero()).value_or(centre)) < 0) outward = -outward;

  double depth = 0;
  QRectF previous;
  painter.setPen(themeColor("muted"));
  for (const double value : scale.ticks(units.degrees())) {
    const double place = (value - scale.centre) / scale.reach;
    // In a box, two edges meet at each end.
    if (!projection.flat() && std::abs(place) > 0.9) continue;
    const QString text = units.text(value, quantity);
    QRectF label(0, 0, painter.fontMetrics().horizontalAdvance(text) + 4, painter.fontMetrics().height());
    const double half = outward.cwiseAbs().dot(Pixel(label.width(), label.height())) / 2;
    label.moveCenter(toQt(Pixel(viewport.project(middle + place * along).value_or(centre) + outward * (kGap + half))));
    if (label.intersects(previous)) continue;
    painter.drawText(previous = label, Qt::AlignCenter, text);
    depth = std::max(depth, 2 * half);
  }

  const QString symbol = units.symbol(quantity).trimmed();
  const QString title = toQt(scale.name) + (symbol.isEmpty() ? "" : " (" + symbol + ")");
  const double slope = std::remainder(std::atan2(to->y() - from->y(), to->x() - from->x()), kPi);
  painter.save();
  painter.setPen(themeColor("text"));
  painter.translate(toQt(Pixel(centre + outward * (2 * kGap + depth + 4))));
  painter.rotate((slope > 1.4 ? slope - kPi : slope) * 180 / kPi);  // Upright text reads upward.
  painter.drawText(QRectF(0, 0, 0, 0), Qt::AlignCenter | Qt::TextDontClip, title);
  painter.restore();
}

}  // namespace

void paintAxisLabels(QPainter& painter, const Projection& projection, const Viewport& viewport, const Units& units) {
  QFont font = painter.font();
  font.setPixelSize(11);
  painter.setFont(font);
  for (int axis = 0; axis < std::ssize(projection.scales()); ++axis)
    paintAxis(painter, projection, axis, viewport, units);
}

}  // namespace loopwright::ui
