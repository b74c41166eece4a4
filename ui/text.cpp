#include "ui/text.h"

#include <QLocale>

#include "core/formats/words.h"

namespace loopwright::ui {

QString plainTip(const QString& text) {
  if (text.isEmpty()) return {};
  constexpr int kLongestLine = 60;
  return QString("<p style='white-space:%1'>%2</p>")
      .arg(text.size() > kLongestLine ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QString plainMenuText(QString text) { return text.replace('&', "&&").replace('\t', ' '); }

std::optional<double> typedNumber(const QString& text) {
  constexpr QChar kArabicDecimalMark(0x066b), kMinus(0x2212);
  QString plain;
  for (const QChar letter : text.trimmed().normalized(QString::NormalizationForm_KC)) {
    if (letter.isDigit())
      plain += QChar('0' + letter.digitValue());
    else if (letter == kArabicDecimalMark)
      plain += '.';
    else
      plain += letter == kMinus ? QChar('-') : letter;
  }
  return parseTypedNumber(plain.toStdString());
}

QString numberText(double value, int decimals) {
  QString text = QString::number(value, 'f', decimals);
  while (text.contains('.') && (text.endsWith('0') || text.endsWith('.'))) text.chop(1);
  return text == "-0" ? "0" : text.replace('.', QLocale().decimalPoint() == "," ? ',' : '.');
}

QString secondsText(double seconds) {
  if (seconds >= 1) return numberText(seconds, seconds < 10 ? 2 : 1) + " s";
  return numberText(seconds * 1e3, seconds < 1e-3 ? 2 : seconds < 0.1 ? 1 : 0) + " ms";
}

QString countText(qint64 count) {
  constexpr QChar kNarrowSpace(0x202f);
  QString text = QString::number(count);
  for (qsizetype i = text.size() - 3; i > 0 && count > 9999; i -= 3) text.insert(i, kNarrowSpace);
  return text;
}

QString sentence(const std::string& message) {
  QString text = toQt(message);
  const QString firstWord = text.section(' ', 0, 0);
  if (!text.isEmpty() && !firstWord.contains('/') && !firstWord.contains('.')) text[0] = text[0].toUpper();
  return text;
}

}  // namespace loopwright::ui
