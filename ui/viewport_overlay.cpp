#include "ui/viewport_overlay.h"

#include <QPainter>
#include <array>

#include "ui/theme.h"

namespace loopwright::ui {
namespace {

constexpr int kMargin = 10;
constexpr int kTriadRoom = 84;

void useFont(QPainter& painter, int pixels, QFont::Weight weight = QFont::Normal) {
  QFont font = painter.font();
  font.setPixelSize(pixels);
  font.setWeight(weight);
  painter.setFont(font);
}

void paintCard(QPainter& painter, const QRectF& card) {
  QColor fill = themeColor("raised");
  fill.setAlphaF(0.88F);
  painter.setPen(themeColor("border"));
  painter.setBrush(fill);
  painter.drawRoundedRect(QRectF(card.toRect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
}

void paintKey(QPainter& painter, const LegendEntry& entry, const QPointF& centre) {
  using enum LegendEntry::Shape;
  const QSizeF size = entry.shape == Line ? QSizeF(14, 3) : entry.shape == Dot ? QSizeF(7, 7) : QSizeF(11, 11);
  const double radius = entry.shape == Patch ? 3 : size.height() / 2;
  painter.setPen(Qt::NoPen);
  painter.setBrush(toQt(withAlpha(entry.color, 1)));
  painter.drawRoundedRect(QRectF(centre - QPointF(size.width(), size.height()) / 2, size), radius, radius);
}

}  // namespace

void paintLegend(QPainter& painter, const Legend& legend, const QRect& area) {
  if (legend.empty()) return;
  constexpr int kRow = 19, kPadding = 6, kTextLeft = 30;
  useFont(painter, 12);
  int widest = 0;
  for (const LegendEntry& entry : legend)
    widest = std::max(widest, painter.fontMetrics().horizontalAdvance(entry.text));
  QRectF line(area.left() + kMargin, area.top() + kMargin + kPadding, kTextLeft + widest + 11, kRow);
  paintCard(painter, line.adjusted(0, -kPadding, 0, static_cast<int>(legend.size() - 1) * kRow + kPadding));
  for (const LegendEntry& entry : legend) {
    paintKey(painter, entry, {line.left() + 16, line.center().y()});
    painter.setPen(themeColor("text"));
    painter.drawText(line.adjusted(kTextLeft, 0, 0, 0), Qt::AlignVCenter, entry.text);
    line.translate(0, kRow);
  }
}

void paintTriad(QPainter& painter, const Camera& camera, const QRect& area) {
  constexpr double kLength = 27, kBall = 7.5;
  const QPointF origin(area.left() + kTriadRoom / 2.0 + 2, area.bottom() - kTriadRoom / 2.0);
  const Matrix3 axes = camera.axes();
  std::array order{0, 1, 2};
  std::ranges::sort(order, {}, [&](int axis) { return axes(axis, 2); });
  useFont(painter, 9, QFont::Bold);
  for (const int axis : order) {
    const QPointF tip = origin + QPointF(axes(axis, 0), -axes(axis, 1)) * kLength;
    const QColor color = toQt(themePalette().axes[axis]);
    painter.setPen(QPen(color, 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(origin, tip);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawEllipse(tip, kBall, kBall);
    painter.setPen(themeColor("panel"));
    painter.drawText(QRectF(tip - QPointF(kBall, kBall), QSizeF(2 * kBall, 2 * kBall)), Qt::AlignCenter,
                     QString(QChar('X' + axis)));
  }
}

void paintHint(QPainter& painter, const QString& hint, const QRect& area) {
  if (hint.isEmpty()) return;
  constexpr int kFlags = Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap;
  useFont(painter, 12);
  const QRect text =
      painter.boundingRect(area.adjusted(kTriadRoom + 16, 0, -kTriadRoom - 16, -kMargin - 5), kFlags, hint);
  paintCard(painter, text.adjusted(-11, -5, 11, 5));
  painter.setPen(themeColor("muted"));
  painter.drawText(text.adjusted(-1, 0, 1, 0), kFlags, hint);
}

void paintTag(QPainter& painter, const QString& text, const QPointF& centre) {
  useFont(painter, 12, QFont::Medium);
  QRectF card(0, 0, painter.fontMetrics().horizontalAdvance(text) + 16, 23);
  card.moveCenter(centre);
  paintCard(painter, card);
  painter.setPen(themeColor("text"));
  painter.drawText(card, Qt::AlignCenter, text);
}

}  // namespace loopwright::ui
