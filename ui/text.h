#pragma once

#include <QString>
#include <filesystem>
#include <optional>
#include <string>

namespace loopwright::ui {

inline QString toQt(const std::string& text) { return QString::fromStdString(text); }
inline std::filesystem::path toPath(const QString& text) { return text.toStdString(); }

// Qt reads markup in tooltips and '&' in menus. Text from files goes through these, and so stays as written.
QString plainTip(const QString& text);
QString plainMenuText(QString text);

/// A number as typed in any locale: the decimal mark is a point or a comma, and the digits are of any script.
/// Nothing for what could be misread, such as digits in groups.
std::optional<double> typedNumber(const QString& text);

/// With at most so many decimals, and without trailing zeros.
QString numberText(double value, int decimals);
/// Such as "4.2 ms" or "1.35 s".
QString secondsText(double seconds);
/// With its digits in groups.
QString countText(qint64 count);

/// With a capital first letter, unless it begins with a file's name.
QString sentence(const std::string& message);

}  // namespace loopwright::ui
