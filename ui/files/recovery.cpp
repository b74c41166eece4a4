// Keeps a copy of unsaved work on disk, and offers those that a window left behind when it died.
//
// A copy is an ordinary scene file in loopwright/recovery of the user's data folder, named by a UUID. Its first line is
// a comment with the address of the original. While its window lives, that window holds a lock file beside it.
#include <QDateTime>
#include <QDir>
#include <QLockFile>
#include <QStandardPaths>
#include <QUrl>
#include <QUuid>

#include "core/formats/atomic_file.h"
#include "ui/document.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/text.h"

namespace loopwright::ui {
namespace {

constexpr int kMillisecondsBetweenCopies = 250;
constexpr QByteArrayView kHeader = "# Unsaved work on: ";

QDir recoveryFolder() {
  return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/loopwright/recovery"};
}

/// Null while a running window holds it.
std::shared_ptr<QLockFile> claim(const QString& copy) {
  auto lock = std::make_shared<QLockFile>(copy + ".lock");
  lock->setStaleLockTime(0);  // Only the death of its process frees a lock, never its age.
  return lock->tryLock() ? lock : nullptr;
}

std::filesystem::path originalOf(const QString& copy) {
  QFile file(copy);
  const QByteArray line = file.open(QIODevice::ReadOnly) ? file.readLine().trimmed() : QByteArray();
  return line.startsWith(kHeader) ? toPath(QUrl::fromEncoded(line.mid(kHeader.size())).toLocalFile()) : "";
}

class Recovery : public QObject {
 public:
  explicit Recovery(MainWindow& window)
      : QObject(&window),
        window_(window),
        document_(window.document()),
        copy_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::WithoutBraces) + ".yaml")) {
    pause_.setSingleShot(true);
    pause_.setInterval(kMillisecondsBetweenCopies);
    connect(&pause_, &QTimer::timeout, this, &Recovery::keep);
    for (const auto signal : {&Document::worldChanged, &Document::fileChanged})
      connect(&document_, signal, this, [this] {
        if (!pause_.isActive()) pause_.start();
      });
    connect(&*writer_, &Job::failed, this, [this](const QString& message) {
      window_.notices().post("copy", {Notice::Severity::Warning, "Unsaved work cannot be protected. " + message});
    });
    offer();
  }

  /// Unless an exception is ending the program, the user has saved the work or let it go.
  ~Recovery() override {
    writer_.reset();
    if (std::uncaught_exceptions() == 0) QFile::remove(copy_);
  }

 private:
  void keep() {
    if (!document_.modified() && !lock_) return;
    if (!lock_ && QDir().mkpath(recoveryFolder().path())) lock_ = claim(copy_);
    const QByteArray header = kHeader.toByteArray() + QUrl::fromLocalFile(toQt(document_.file())).toEncoded() + '\n';
    writer_->queue(
        [copy = copy_, header, modified = document_.modified(), world = document_.world()](const std::stop_token&) {
          if (modified)
            writeFile(toPath(copy), header.toStdString() + sceneText(*world->scene, toPath(copy).parent_path()));
          else
            QFile::remove(copy);
          return Job::Finish();
        });
  }

  /// The latest copy that no window holds.
  void offer() {
    for (const QFileInfo& file : recoveryFolder().entryInfoList({"*.yaml"}, QDir::Files, QDir::Time)) {
      const QString copy = file.filePath();
      const std::shared_ptr<QLockFile> lock = QUuid(file.completeBaseName()).isNull() ? nullptr : claim(copy);
      if (!lock) continue;
      const std::filesystem::path original = originalOf(copy);
      const auto recover = [=, this] {
        window_.files().recover(toPath(copy), original, [=, this] { takeOver(copy, lock); });
      };
      const auto discard = [=, this, held = lock] {
        QFile::remove(copy);
        offer();
      };
      const QString what = original.empty() ? "a scene that was never saved" : toQt(original.filename());
      const QString when = QLocale().toString(file.lastModified(), QLocale::ShortFormat);
      return window_.notices().post("recovery", {Notice::Severity::Warning,
                                                 "Loopwright ended on " + when + " with unsaved work on " + what + ".",
                                                 {{"Recover", recover}, {"Discard", discard}}});
    }
  }

  /// The recovered copy becomes this window's own, so that there is never a moment without one.
  void takeOver(const QString& copy, std::shared_ptr<QLockFile> lock) {
    writer_->queue([old = copy_](const std::stop_token&) {
      QFile::remove(old);
      return Job::Finish();
    });
    copy_ = copy;
    lock_ = std::move(lock);
    offer();
  }

  MainWindow& window_;
  Document& document_;
  QString copy_;
  std::shared_ptr<QLockFile> lock_;
  QTimer pause_;
  std::optional<Job> writer_{std::in_place};
};

}  // namespace

void addRecovery(MainWindow& window) { new Recovery(window); }

}  // namespace loopwright::ui
