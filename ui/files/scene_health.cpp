// Points out what is wrong with the files of a scene that opened all the same, with a remedy where there is one.
#include <QFileDialog>

#include "core/formats/missing_meshes.h"
#include "core/problem/overlaps.h"
#include "ui/document.h"
#include "ui/editing/scene_edits.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/settings.h"
#include "ui/text.h"

namespace loopwright::ui {
namespace {

class SceneHealth : public QObject {
 public:
  explicit SceneHealth(MainWindow& window) : QObject(&window), window_(window), document_(window.document()) {
    connect(&document_, &Document::worldChanged, this, &SceneHealth::examine);
    window.addCommand(Menu::File,
                      {"Reload Robot &Files", Qt::Key_F5, {}, "Read the robots again, and look for missing meshes"},
                      [this] { reload("Reload", {}); });
    window.addCommand(Menu::File, {"&Locate Meshes…", {}, {}, "Add a folder in which to look for packages and meshes"},
                      [this] { locate(); });
  }

 private:
  /// Only after edits that can change the answers, so that a dismissed notice stays away.
  void examine() {
    const Scene& scene = document_.scene();
    std::vector<std::pair<std::string, std::shared_ptr<const RobotModel>>> models;
    for (const SceneRobot& robot : scene.robots) models.emplace_back(robot.name, robot.model);
    const bool sameModels = std::exchange(models_, models) == models;
    const auto missing = std::ssize(missingMeshes(scene));
    const bool sameMissing = std::exchange(missing_, missing) == missing;
    if (std::exchange(warnings_, scene.warnings) != scene.warnings || !sameMissing) showWarnings();
    if (std::exchange(allowedCount_, scene.allowedContacts.size()) == scene.allowedContacts.size() && sameModels)
      return;
    window_.notices().dismiss("overlaps");
    job_.start([this, world = document_.world()](const std::stop_token&) -> Job::Finish {
      return [this, pairs = alwaysOverlapping(*world)] { showOverlaps(pairs); };
    });
  }

  void showWarnings() {
    Notice notice{Notice::Severity::Warning};
    QStringList lines;
    if (missing_ > 0) {
      lines << (missing_ == 1 ? "One mesh is missing." : countText(missing_) + " meshes are missing.");
      notice.remedies.push_back({"Locate…", [this] { locate(); }});
    }
    for (const std::string& warning : warnings_) lines << sentence(warning);
    lines.removeDuplicates();
    notice.text = lines.join('\n');
    lines.isEmpty() ? window_.notices().dismiss("warnings") : window_.notices().post("warnings", notice);
  }

  void showOverlaps(const std::vector<AllowedContact>& pairs) {
    if (pairs.empty()) return;
    QStringList lines{"These links always overlap, or slide face to face, which counts as a collision:"};
    for (const AllowedContact& pair : pairs) lines << toQt(pair.first + " and " + pair.second);
    const auto allow = [this, pairs] {
      document_.edit("Allow Contacts", [&](Scene& scene) {
        for (const AllowedContact& pair : pairs) allowContact(scene, pair.first, pair.second);
      });
    };
    window_.notices().post("overlaps", {Notice::Severity::Warning, lines.join('\n'), {{"Allow Them", allow}}});
  }

  void locate() {
    const QString folder = QFileDialog::getExistingDirectory(&window_, "The Folder or Package That Holds the Meshes",
                                                             setting("files/folder").toString());
    folder.isEmpty() ? showWarnings() : reload("Locate Meshes", toPath(folder));
  }

  void reload(const QString& title, const std::filesystem::path& searchPath) {
    const auto load = [searchPath, before = document_.scene()]() mutable -> SceneChange {
      if (!searchPath.empty() && std::ranges::count(before.packagePaths, searchPath) == 0)
        before.packagePaths.push_back(searchPath);
      // Only what was read is taken over, since the user may have edited the rest meanwhile.
      return [read = reloadFiles(before)](Scene& scene) {
        scene.packagePaths = read.packagePaths;
        scene.warnings = read.warnings;
        for (SceneRobot& robot : scene.robots)
          if (const auto same = std::ranges::find(read.robots, robot.name, &SceneRobot::name);
              same != read.robots.end())
            robot.model = same->model;
        for (SceneObject& object : scene.objects)
          if (const auto same = std::ranges::find(read.objects, object.name, &SceneObject::name);
              same != read.objects.end() && std::holds_alternative<MeshShape>(object.shape))
            object.shape = same->shape;
      };
    };
    document_.editInBackground(title, load, [this] { showWarnings(); });
  }

  MainWindow& window_;
  Document& document_;
  std::vector<std::pair<std::string, std::shared_ptr<const RobotModel>>> models_;
  Warnings warnings_;
  std::ptrdiff_t missing_ = 0;
  size_t allowedCount_ = 0;
  Job job_;
};

}  // namespace

void addSceneHealth(MainWindow& window) { new SceneHealth(window); }

}  // namespace loopwright::ui
