#include "ui/settings.h"

#include <QSettings>
#include <QStandardPaths>

namespace loopwright::ui {
namespace {

constexpr int kVersion = 1;

/// The settings of another version are neither read nor replaced: this one then keeps a file of its own.
QString settingsFile() {
  const QString stem = QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/loopwright/window";
  const bool ours = QSettings(stem + ".ini", QSettings::IniFormat).value("version", kVersion).toInt() == kVersion;
  return ours ? stem + ".ini" : stem + QString("-%1.ini").arg(kVersion);
}

}  // namespace

QVariant setting(const QString& key, const QVariant& absent) {
  return QSettings(settingsFile(), QSettings::IniFormat).value(key, absent);
}

void setSetting(const QString& key, const QVariant& value) {
  QSettings settings(settingsFile(), QSettings::IniFormat);
  settings.setValue("version", kVersion);
  settings.setValue(key, value);
}

}  // namespace loopwright::ui
