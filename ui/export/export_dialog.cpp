#include "ui/export/export_dialog.h"

#include <QMenu>
#include <QProgressBar>
#include <QToolBar>

#include <QDir>
#include "core/exports/motion_file.h"
#include "core/planning/complete.h"
#include "ui/document.h"
#include "ui/export/export_form.h"
#include "ui/files/questions.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/plan_run.h"
#include "ui/playback.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr QSize kPreviewSize{448, 252};
constexpr int kFormWidth = 330;

QString captionOf(const ExportPreview& preview, bool moving) {
  QStringList lines;
  if (moving) lines << "It lasts " + numberText(preview.seconds, 2) + " s.";
  for (const std::string& warning : moving ? preview.warnings : Warnings()) lines << sentence(warning) + ".";
  return lines.join('\n');
}

}  // namespace

ExportDialog::ExportDialog(MainWindow& window)
    : QDialog(&window),
      window_(window),
      form_(new ExportForm(window, [this] { updatePreview(); })),
      preview_(plainLabel()),
      caption_(note()),
      status_(note()),
      progress_(new QProgressBar),
      export_(button("Export…", "Choose the file, and write it", [this] { chooseFile(); })),
      close_(button("Close", {}, [this] { reject(); })) {
  setObjectName("export");
  setWindowTitle("Export");
  form_->setFixedWidth(kFormWidth);
  preview_->setObjectName("preview");
  preview_->setFixedSize(kPreviewSize);
  preview_->setAlignment(Qt::AlignHCenter | Qt::AlignTop);
  status_->setObjectName("status");
  export_->setDefault(true);
  progress_->setTextVisible(false);

  auto* right = new QVBoxLayout;
  right->addWidget(preview_);
  right->addWidget(caption_);
  right->addStretch();
  auto* halves = new QHBoxLayout;
  halves->setSpacing(20);
  halves->addWidget(form_, 0, Qt::AlignTop);
  halves->addLayout(right);
  QHBoxLayout* foot = row({status_, close_, export_});
  foot->setStretchFactor(status_, 1);
  QVBoxLayout* whole = column(this);
  whole->setContentsMargins(18, 18, 18, 16);
  whole->addLayout(halves, 1);
  whole->addWidget(progress_);
  whole->addLayout(foot);
  setMinimumHeight(440);

  connect(&previewer_, &Job::failed, this, [this](const QString& message) { showPreview({}, message); });
  connect(&exporter_, &Job::busyChanged, this, &ExportDialog::showBusy);
  connect(&exporter_, &Job::failed, this, [this](const QString& message) {
    cancelled_ ? showStatus("Cancelled. No file has changed.", "note") : showStatus(message, "error");
  });
  showBusy(false);
}

void ExportDialog::present() {
  window_.playback().pause();
  form_->refresh();
  showPreview({}, "Drawing…");
  updatePreview();
  open();
}

void ExportDialog::updatePreview() {
  if (!window_.document().run()) return;
  showStatus({}, "note");
  ExportRequest request = form_->request();
  const double ratio = devicePixelRatioF();
  const QSize size =
      QSize(request.width, request.height).scaled(kPreviewSize * ratio, Qt::KeepAspectRatio).expandedTo({1, 1});
  request.width = size.width();
  request.height = size.height();
  if (!isPicture(form_->format())) request.film = {.geometry = request.film.geometry, .dark = request.film.dark};
  previewer_.start([=, this, world = window_.document().world(),
                    run = window_.document().run()](const std::stop_token& stop) -> Job::Finish {
    const ExportPreview preview = previewExport(worldOfResult(world, run->result), run->result.path, request, stop);
    QImage image = QImage(preview.pixels.data(), size.width(), size.height(), QImage::Format_RGBA8888).copy();
    image.setDevicePixelRatio(ratio);
    return
        [this, image, caption = captionOf(preview, !request.still && !request.strobe)] { showPreview(image, caption); };
  });
}

void ExportDialog::showPreview(const QImage& image, const QString& caption) {
  preview_->setPixmap(QPixmap::fromImage(image));
  caption_->setText(caption);
}

void ExportDialog::showStatus(const QString& text, const char* role) {
  status_->setText(text);
  setRole(status_, role);
}

void ExportDialog::showBusy(bool busy) {
  form_->setEnabled(!busy);
  export_->setEnabled(!busy);
  progress_->setVisible(busy);
  close_->setText(busy ? "Cancel" : "Close");
}

void ExportDialog::chooseFile() {
  const QString extension = kExportExtensions[static_cast<int>(form_->format())];
  const std::filesystem::path file = askWhereToSave(*this, "Export", {extension}, "motion" + extension);
  if (!file.empty() && (!form_->makesSeries() || mayReplaceSeries(toQt(file)))) exportTo(file);
}

/// The file dialog has asked only about the name that was typed.
bool ExportDialog::mayReplaceSeries(const QString& file) {
  const QFileInfo chosen(file);
  for (const QString& name : chosen.dir().entryList(QDir::Files)) {
    if (!name.startsWith(chosen.completeBaseName() + "_") || !name.endsWith("." + chosen.suffix())) continue;
    return ask(*this, "Files such as " + name + " exist already, and may be replaced.", QMessageBox::Yes,
               {{QMessageBox::Yes, "&Replace"}}) == QMessageBox::Yes;
  }
  return true;
}

void ExportDialog::exportTo(const std::filesystem::path& file) {
  if (!window_.document().run()) return showStatus("There is no path any more.", "error");
  ExportRequest request = form_->request();
  request.file = file;
  cancelled_ = false;
  progress_->setRange(0, 0);
  showStatus("Timing the motion…", "note");
  const auto report = [this](int done, int total) {
    QMetaObject::invokeMethod(this, [=, this] {
      progress_->setRange(0, total);
      progress_->setValue(done);
      showStatus(done < total ? "Frame " + countText(done) + " of " + countText(total) : "Finishing the file…", "note");
    });
  };
  exporter_.start([=, this, world = window_.document().world(),
                   run = window_.document().run()](const std::stop_token& stop) -> Job::Finish {
    ExportReport written = exportMotion(worldOfResult(world, run->result), run->result.path, request, report, stop);
    std::ranges::move(requireGeometry(*world, true), std::back_inserter(written.warnings));
    return [this, written] { conclude(written); };
  });
}

void ExportDialog::conclude(const ExportReport& report) {
  QString text = "Wrote " + toQt(report.summary);
  for (const std::string& warning : report.warnings) text += "\n" + sentence(warning);
  window_.notices().post("export", {Notice::Severity::Info, text});
  accept();
}

void ExportDialog::reject() {
  if (!exporter_.busy()) return QDialog::reject();
  cancelled_ = true;
  exporter_.stop();
}

void addExport(MainWindow& window) {
  const auto present = [&window, dialog = static_cast<ExportDialog*>(nullptr)]() mutable {
    if (!dialog) dialog = new ExportDialog(window);
    dialog->present();
  };
  QAction* action = window.addCommand(
      Menu::File,
      {"&Export…", QKeySequence("Ctrl+E"), "export", "Write the motion as a video, a picture, a 3D animation or data"},
      present);
  action->setEnabled(false);
  QObject::connect(&window.document(), &Document::runChanged, action,
                   [action, &window] { action->setEnabled(!window.document().path().empty()); });
  window.toolBar().addAction(action);
  window.menu(Menu::File).addSeparator();
}

}  // namespace loopwright::ui
