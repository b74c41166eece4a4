#pragma once

class QPainter;

namespace loopwright {
class Projection;
}

namespace loopwright::ui {

class Units;
class Viewport;

/// The pixels that an axis's ticks and name take beside its edge.
constexpr double kAxisLabelRoom = 40;

/// The names and ticks of the axes, along the edges of the projection's box that are outermost on the screen.
void paintAxisLabels(QPainter& painter, const Projection& projection, const Viewport& viewport, const Units& units);

}  // namespace loopwright::ui
