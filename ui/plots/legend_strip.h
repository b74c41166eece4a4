#pragma once

#include <QLabel>

#include "ui/viewport_parts.h"

namespace loopwright::ui {

/// A legend in lines of text, for under a picture that has no room for one inside it.
class LegendStrip : public QLabel {
 public:
  LegendStrip();
  void setLegend(const Legend& legend);
};

}  // namespace loopwright::ui
