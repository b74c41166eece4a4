#include "ui/files/scene_files.h"

#include <QCryptographicHash>
#include <QFileDialog>

#include "core/formats/examples.h"
#include "core/formats/file_finder.h"
#include "core/problem/assembly.h"
#include "core/problem/problem.h"
#include "ui/document.h"
#include "ui/editing/import_dialogs.h"
#include "ui/editing/postures.h"
#include "ui/editing/scene_edits.h"
#include "ui/export/timed_playback.h"
#include "ui/files/questions.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/settings.h"
#include "ui/text.h"

namespace loopwright::ui {
namespace {

namespace fs = std::filesystem;

constexpr int kMostRecentFiles = 10;

/// By content, because copying and restoring keep or fake a file's time. Empty for no file.
QByteArray fingerprintOf(const fs::path& path) {
  QFile file(toQt(path));
  QCryptographicHash hash(QCryptographicHash::Sha1);
  return QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) && hash.addData(&file) ? hash.result() : "";
}

bool isExample(const fs::path& file) {
  std::error_code ignored;
  return std::ranges::any_of(examples(), [&](const Example& one) { return fs::equivalent(one.file, file, ignored); });
}

void remember(const fs::path& file) {
  QStringList recent = SceneFiles::recentFiles();
  recent.removeAll(toQt(file));
  recent.prepend(toQt(file));
  setSetting("files/recent", recent.mid(0, kMostRecentFiles));
  setSetting("files/folder", toQt(file.parent_path()));
}

QString queryFault(const std::shared_ptr<const World>& world) {
  try {
    if (!world->scene->queries.empty()) makeProblem(world);
    return {};
  } catch (const InputError& error) {
    return sentence(error.what());
  }
}

}  // namespace

struct SceneFiles::Loaded {
  std::shared_ptr<const World> world;
  fs::path file;  ///< Where Save writes; empty for an example or a robot file.
  QByteArray fingerprint;
  Config pose =
      world->scene->queries.empty() ? assembledConfig(*world) : openingConfig(*world->scene, world->mechanism);
};

SceneFiles::SceneFiles(MainWindow& window) : QObject(&window), window_(window) {
  connect(&opener_, &Job::failed, &window.notices(), &Notices::postError);
  connect(&opener_, &Job::busyChanged, this, &SceneFiles::openingChanged);
  connect(&watcher_, &QFileSystemWatcher::fileChanged, this, &SceneFiles::noticeChange);
  connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, &SceneFiles::noticeChange);
}

QStringList SceneFiles::recentFiles() { return setting("files/recent").toStringList(); }

fs::path SceneFiles::askForFile(const QString& title, const QString& filter) {
  const fs::path file = toPath(
      QFileDialog::getOpenFileName(&window_, title, setting("files/folder").toString(), filter + ";;All files (*)"));
  if (!file.empty()) setSetting("files/folder", toQt(file.parent_path()));
  return file;
}

void SceneFiles::startNew() {
  if (adopt({buildWorld({})})) opener_.abandon();
}

void SceneFiles::open(const fs::path& name, const LoadOptions& options) {
  if (openMotionFile(window_, name)) return;
  opener_.start([=, this, meshes = window_.document().meshes()](const std::stop_token&) {
    const fs::path file = absolutePath(findScene(name));
    return loadAskingForArguments(
        window_, file, options, [&] { return load(file, options, *meshes); },
        [this, file](const LoadOptions& given) { open(file, given); });
  });
}

Job::Finish SceneFiles::load(const fs::path& file, const LoadOptions& options, MeshLibrary& meshes) {
  const bool example = isExample(file);
  const QByteArray fingerprint = fingerprintOf(file);
  Scene scene = loadScene(file, options);
  nameUnnamedRobots(scene);
  const fs::path saveTo = example ? fs::path() : scene.file;
  const Loaded loaded{Document::prepare(std::move(scene), meshes), saveTo, fingerprint};
  const auto show = [=, this] {
    if (adopt(loaded) && !example) remember(file);
  };
  const QString fault = queryFault(loaded.world);
  if (fault.isEmpty()) return show;
  // The window is the best place to mend a start or a goal, so it can be opened all the same.
  return [=, this] { window_.notices().post("error", {Notice::Severity::Error, fault, {{"Open Anyway", show}}}); };
}

void SceneFiles::recover(const fs::path& copy, const fs::path& original, std::function<void()> then) {
  opener_.start([=, this, meshes = window_.document().meshes()](const std::stop_token&) -> Job::Finish {
    // Without a fingerprint the original counts as changed if it was written after the copy, and Save then asks.
    std::error_code ignored;
    const bool untouched = fs::last_write_time(original, ignored) <= fs::last_write_time(copy, ignored);
    const Loaded loaded{Document::prepare(loadScene(copy), *meshes), original,
                        untouched ? fingerprintOf(original) : ""};
    return [=, this] {
      if (!adopt(loaded)) return;
      window_.document().markUnsaved();
      then();
    };
  });
}

bool SceneFiles::adopt(const Loaded& loaded) {
  if (!mayDiscard()) return false;
  fingerprint_ = loaded.fingerprint;
  window_.document().replace(loaded.world, loaded.file, loaded.pose);
  watch();
  return true;
}

bool SceneFiles::mayDiscard() {
  if (!window_.document().modified()) return true;
  const auto answer = ask(window_, "This scene has changes that are not saved.",
                          QMessageBox::Save | QMessageBox::Discard, {{QMessageBox::Discard, "&Discard Changes"}});
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool SceneFiles::save() {
  const fs::path file = window_.document().file();
  if (file.empty()) return saveAs();
  if (!differs(fingerprintOf(file))) return write(file);
  const auto answer =
      ask(window_, toQt(file.filename()) + " was changed by another program since it was opened.",
          QMessageBox::Save | QMessageBox::Yes, {{QMessageBox::Save, "Save &As…"}, {QMessageBox::Yes, "&Overwrite"}});
  return answer == QMessageBox::Yes ? write(file) : answer == QMessageBox::Save && saveAs();
}

bool SceneFiles::saveAs() {
  const fs::path& present = window_.document().file();
  const QString offered =
      present.empty() ? QDir(setting("files/folder").toString()).absoluteFilePath("scene.yaml") : toQt(present);
  const fs::path file = askWhereToSave(window_, "Save Scene", {".yaml", ".yml"}, offered);
  return !file.empty() && write(file);
}

bool SceneFiles::write(const fs::path& file) {
  try {
    saveScene(window_.document().scene(), file);
  } catch (const InputError& error) {
    window_.notices().postError(sentence(error.what()));
    return false;
  }
  fingerprint_ = fingerprintOf(file);
  window_.document().markSaved(file);
  remember(file);
  watch();
  window_.say("Saved " + toQt(file));
  return true;
}

bool SceneFiles::differs(const QByteArray& onDisk) const { return !onDisk.isEmpty() && onDisk != fingerprint_; }

void SceneFiles::watch() {
  checker_.abandon();
  window_.notices().dismiss("disk");
  for (const QString& path : watcher_.files() + watcher_.directories()) watcher_.removePath(path);
  // The folder too, because editors save by replacing the file.
  const fs::path& file = window_.document().file();
  if (!file.empty()) watcher_.addPaths({toQt(file), toQt(file.parent_path())});
}

void SceneFiles::noticeChange() {
  const fs::path file = window_.document().file();
  if (watcher_.files().isEmpty() && QFileInfo::exists(toQt(file))) watcher_.addPath(toQt(file));
  checker_.queue([this, file](const std::stop_token&) -> Job::Finish {
    return [this, file, onDisk = fingerprintOf(file)] {
      if (!differs(onDisk)) return window_.notices().dismiss("disk");
      window_.notices().post("disk", {Notice::Severity::Warning,
                                      toQt(file.filename()) + " was changed by another program.",
                                      {{"Reload", [this, file] { open(file); }}}});
    };
  });
}

}  // namespace loopwright::ui
