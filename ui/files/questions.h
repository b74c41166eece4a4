#pragma once

#include <QMessageBox>
#include <filesystem>
#include <map>

namespace loopwright::ui {

/// A question in plain text, with Cancel beside these buttons, some of them renamed.
QMessageBox::StandardButton ask(QWidget& parent, const QString& text, QMessageBox::StandardButtons buttons,
                                const std::map<QMessageBox::StandardButton, QString>& names);

/// A file that is new or may be replaced; empty if the user cancels. It ends with one of the suffixes, such as ".csv".
/// `offered` is a path, or a name in the folder that was last written to.
std::filesystem::path askWhereToSave(QWidget& parent, const QString& title, const QStringList& suffixes,
                                     const QString& offered);

}  // namespace loopwright::ui
