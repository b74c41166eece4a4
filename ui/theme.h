#pragma once

#include <QColor>
#include <QIcon>

#include "render/palette.h"

namespace loopwright::ui {

enum class Theme { Light, Dark };

/// Styles the whole application. Widgets that paint themselves get a palette change; see also MainWindow::themeChanged.
void applyTheme(Theme theme);
Theme currentTheme();

/// What colours mean in the current theme.
const Palette& themePalette();
/// A colour of the interface: "panel", "raised", "border", "text", "muted", "accent", "warning", "error"...
QColor themeColor(const char* name);

QColor toQt(const Color& color);

/// A file of assets/icons, without ".svg". It follows the theme, in the named `themeColor`.
QIcon icon(const QString& name, const char* color = "text");

}  // namespace loopwright::ui
