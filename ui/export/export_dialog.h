#pragma once

#include <QDialog>
#include <filesystem>

#include "render/film/export_motion.h"
#include "ui/job.h"

class QLabel;
class QProgressBar;
class QPushButton;

namespace loopwright::ui {

class ExportForm;
class MainWindow;

/// Exports the document's path off the UI thread, with a preview and progress. It keeps its choices between uses.
class ExportDialog : public QDialog {
 public:
  explicit ExportDialog(MainWindow& window);

  /// Opens on the present path, which must not be empty.
  void present();
  /// What the Export button does once a file is chosen. The dialog closes when the file is written.
  void exportTo(const std::filesystem::path& file);
  /// Cancels an export under way, or else closes.
  void reject() override;

 private:
  void chooseFile();
  bool mayReplaceSeries(const QString& file);
  void updatePreview();
  void showPreview(const QImage& image, const QString& caption);
  void showStatus(const QString& text, const char* role);
  void showBusy(bool busy);
  void conclude(const ExportReport& report);

  MainWindow& window_;
  ExportForm* form_;
  QLabel* preview_;
  QLabel* caption_;
  QLabel* status_;
  QProgressBar* progress_;
  QPushButton* export_;
  QPushButton* close_;
  bool cancelled_ = false;
  Job previewer_, exporter_;
};

}  // namespace loopwright::ui
