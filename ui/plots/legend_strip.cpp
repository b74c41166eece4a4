#include "ui/plots/legend_strip.h"

#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {

LegendStrip::LegendStrip() {
  setTextFormat(Qt::RichText);
  setWordWrap(true);
  setMinimumWidth(1);
  setRole(this, "note");
}

void LegendStrip::setLegend(const Legend& legend) {
  using enum LegendEntry::Shape;
  QStringList entries;
  for (const auto& [text, color, shape] : legend) {
    const QString key = shape == Line ? "━" : shape == Dot ? "●" : "■";
    // No-break spaces and word joiners keep each entry on one line.
    const QString name = QString(text).replace(' ', QChar::Nbsp).replace('/', "/\u2060").replace('-', "-\u2060");
    entries << QString("<span style='color:%1'>%2</span>&nbsp;%3&nbsp;&nbsp;")
                   .arg(toQt(withAlpha(color, 1)).name(), key, name.toHtmlEscaped());
  }
  setText(entries.join(" "));
  setVisible(!legend.empty());
}

}  // namespace loopwright::ui
