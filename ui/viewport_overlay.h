#pragma once

#include <QRect>

#include "ui/viewport_parts.h"

namespace loopwright::ui {

// What every viewport paints over its picture, each in its own corner of `area`.

void paintLegend(QPainter& painter, const Legend& legend, const QRect& area);
void paintTriad(QPainter& painter, const Camera& camera, const QRect& area);
void paintHint(QPainter& painter, const QString& hint, const QRect& area);

/// Text on a small card, centred on a point.
void paintTag(QPainter& painter, const QString& text, const QPointF& centre);

}  // namespace loopwright::ui
