#pragma once

#include <QVariant>

namespace loopwright::ui {

// What the window remembers between runs, in loopwright/window.ini of the user's configuration folder.

QVariant setting(const QString& key, const QVariant& absent = {});
void setSetting(const QString& key, const QVariant& value);

}  // namespace loopwright::ui
