#include "ui/files/questions.h"

#include <QFileDialog>
#include <QPushButton>

#include "ui/settings.h"
#include "ui/text.h"

namespace loopwright::ui {

QMessageBox::StandardButton ask(QWidget& parent, const QString& text, QMessageBox::StandardButtons buttons,
                                const std::map<QMessageBox::StandardButton, QString>& names) {
  QMessageBox box(QMessageBox::NoIcon, "Loopwright", {}, buttons | QMessageBox::Cancel, &parent);
  box.setTextFormat(Qt::PlainText);
  box.setText(text);
  box.setDefaultButton(buttons & QMessageBox::Save ? QMessageBox::Save : QMessageBox::Cancel);
  for (const auto& [button, name] : names) box.button(button)->setText(name);
  return static_cast<QMessageBox::StandardButton>(box.exec());
}

// Qt's default suffix is not added to a name with a dot in it, and a desktop's own dialog may ask about replacing the
// name as typed, before the suffix. So both are done here.
std::filesystem::path askWhereToSave(QWidget& parent, const QString& title, const QStringList& suffixes,
                                     const QString& offered) {
  QString file = QDir(setting("export/folder", setting("files/folder")).toString()).absoluteFilePath(offered);
  for (;;) {
    file = QFileDialog::getSaveFileName(&parent, title, file, "*" + suffixes.join(" *"), nullptr,
                                        QFileDialog::DontConfirmOverwrite);
    if (file.isEmpty()) return {};
    if (!suffixes.contains("." + QFileInfo(file).suffix(), Qt::CaseInsensitive)) file += suffixes.first();
    const QFileInfo chosen(file);
    if (!chosen.exists() || ask(parent, chosen.fileName() + " exists already.", QMessageBox::Yes,
                                {{QMessageBox::Yes, "&Replace"}}) == QMessageBox::Yes)
      break;
  }
  setSetting("export/folder", QFileInfo(file).path());
  return toPath(file);
}

}  // namespace loopwright::ui
