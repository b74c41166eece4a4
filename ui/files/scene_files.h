#pragma once

#include <QFileSystemWatcher>
#include <QObject>
#include <QStringList>
#include <filesystem>
#include <memory>

#include "core/formats/scene_file.h"
#include "core/problem/world.h"
#include "render/mesh_library.h"
#include "ui/job.h"

namespace loopwright::ui {

class MainWindow;

/// Opens and saves the document. Nothing is discarded or overwritten without asking.
class SceneFiles : public QObject {
  Q_OBJECT

 public:
  explicit SceneFiles(MainWindow& window);

  void startNew();
  /// A scene, a robot file or an example's name, read off the UI thread. On a fault the open scene stays as it is.
  void open(const std::filesystem::path& file, const LoadOptions& options = {});
  /// Opens a copy of unsaved work, as a modified version of `original`, which may be empty.
  void recover(const std::filesystem::path& copy, const std::filesystem::path& original, std::function<void()> then);
  bool opening() const { return opener_.busy(); }

  /// These return false when the user cancels, or the file cannot be written.
  bool save();
  bool saveAs();
  /// Offers to save unsaved work.
  bool mayDiscard();

  /// The latest first.
  static QStringList recentFiles();
  /// Asks for a file to read, beginning where the last one was. Empty if the user cancels.
  std::filesystem::path askForFile(const QString& title, const QString& filter);

 signals:
  void openingChanged(bool opening);

 private:
  struct Loaded;

  /// On the opener's thread.
  Job::Finish load(const std::filesystem::path& file, const LoadOptions& options, MeshLibrary& meshes);
  bool adopt(const Loaded& loaded);
  bool write(const std::filesystem::path& file);
  bool differs(const QByteArray& onDisk) const;
  void watch();
  void noticeChange();

  MainWindow& window_;
  QByteArray fingerprint_;  // Of the file as it was last read or written.
  QFileSystemWatcher watcher_;
  Job opener_, checker_;
};

}  // namespace loopwright::ui
