#include "ui/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QProxyStyle>
#include <QSvgRenderer>
#include <array>
#include <string_view>

namespace loopwright::ui {
namespace {

struct NamedColor {
  const char* name;
  QRgb light;
  QRgb dark;
};

constexpr std::array<NamedColor, 14> kColors{{{"panel", 0xffffff, 0x1d2129},
                                              {"raised", 0xffffff, 0x272c36},
                                              {"field", 0xf5f6f9, 0x262b35},
                                              {"hover", 0xeef0f5, 0x313743},
                                              {"chosen", 0xe6e4fd, 0x383663},
                                              {"border", 0xe2e5eb, 0x323845},
                                              {"outline", 0xcbd0da, 0x454d5d},
                                              {"text", 0x1f2533, 0xe4e7ee},
                                              {"muted", 0x626c80, 0x9aa3b5},
                                              {"faint", 0xa6adbb, 0x616a7b},
                                              {"accent", 0x5b50e8, 0x6c62f0},
                                              {"bright", 0x6d63f2, 0x7e75f7},
                                              {"warning", 0xa85f00, 0xf2b347},
                                              {"error", 0xcf2222, 0xff7070}}};

QByteArray resource(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// Draws the SVG at the size and in the colour of the moment, so it is sharp at any density and follows the theme.
class ThemedIcon : public QIconEngine {
 public:
  ThemedIcon(QByteArray svg, const char* color) : svg_(std::move(svg)), color_(color) {}

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
    const QByteArray color = themeColor(mode == QIcon::Disabled ? "faint" : color_).name().toLatin1();
    const int side = std::min(rect.width(), rect.height());
    QSvgRenderer(QByteArray(svg_).replace("currentColor", color))
        .render(painter, QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, {side, side}, rect));
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap image(size);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    paint(&painter, image.rect(), mode, state);
    return image;
  }

  QIconEngine* clone() const override { return new ThemedIcon(svg_, color_); }

 private:
  QByteArray svg_;
  const char* color_;
};

/// Fusion, but a click on a slider goes to that place, and dialogs' buttons have no pictures.
class PlainStyle : public QProxyStyle {
 public:
  PlainStyle() : QProxyStyle("Fusion") {}

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* data) const override {
    if (hint == SH_Slider_AbsoluteSetButtons) return Qt::LeftButton;
    if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_UnderlineShortcut) return 0;
    return QProxyStyle::styleHint(hint, option, widget, data);
  }
};

QPalette widgetPalette() {
  QPalette palette(themeColor("raised"), themeColor("panel"));
  for (const auto role :
       {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText, QPalette::HighlightedText}) {
    palette.setColor(role, themeColor("text"));
    palette.setColor(QPalette::Disabled, role, themeColor("faint"));
  }
  palette.setColor(QPalette::Base, themeColor("panel"));
  palette.setColor(QPalette::AlternateBase, themeColor("field"));
  palette.setColor(QPalette::PlaceholderText, themeColor("muted"));
  palette.setColor(QPalette::Highlight, themeColor("chosen"));
  palette.setColor(QPalette::Link, themeColor("bright"));
  return palette;
}

}  // namespace

Theme currentTheme() { return qApp->property("darkTheme").toBool() ? Theme::Dark : Theme::Light; }

const Palette& themePalette() { return currentTheme() == Theme::Dark ? darkPalette() : lightPalette(); }

QColor themeColor(const char* name) {
  for (const NamedColor& color : kColors)
    if (std::string_view(color.name) == name) return currentTheme() == Theme::Dark ? color.dark : color.light;
  return {};
}

QColor toQt(const Color& color) { return QColor::fromRgbF(color.red, color.green, color.blue, color.alpha); }

QIcon icon(const QString& name, const char* color) {
  return QIcon(new ThemedIcon(resource(":/icons/" + name + ".svg"), color));
}

void applyTheme(Theme theme) {
  if (!qApp->property("darkTheme").isValid()) {
    QApplication::setStyle(new PlainStyle);
    QFont font("Inter");
    font.setPixelSize(13);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    QApplication::setFont(font);
  } else if (theme == currentTheme()) {
    return;
  }
  qApp->setProperty("darkTheme", theme == Theme::Dark);
  QString sheet = resource(":/theme.qss");
  for (const NamedColor& color : kColors) sheet.replace(QString("@") + color.name, themeColor(color.name).name());
  QApplication::setPalette(widgetPalette());
  qApp->setStyleSheet(sheet);
}

}  // namespace loopwright::ui
