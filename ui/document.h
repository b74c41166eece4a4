#pragma once

#include <QObject>
#include <QUndoStack>
#include <functional>
#include <memory>
#include <optional>

#include "core/model/kinematics.h"
#include "core/model/scene.h"
#include "core/problem/world.h"
#include "render/mesh_library.h"
#include "ui/item.h"
#include "ui/job.h"

namespace loopwright::ui {

struct PlanRun;

/// Changes a copy of the scene. May throw InputError, and then nothing changes.
using SceneChange = std::function<void(Scene&)>;

struct EditOptions {
  int gesture = 0;               ///< From `Document::newGesture`; edits in a row that share one are undone together.
  bool cosmetic = false;         ///< It cannot make a path wrong: a colour, a camera, what is hidden.
  std::optional<Config> config;  ///< The pose to show afterwards.
};

/// The open scene with its history, the pose that is shown, and the last plan. Panels talk to it, not to each other.
/// References that it gives out last until the next edit; work on other threads holds `world()`.
class Document : public QObject {
  Q_OBJECT

 public:
  Document();

  const std::shared_ptr<const World>& world() const { return state_.world; }
  const Scene& scene() const { return *state_.world->scene; }
  const Mechanism& mechanism() const { return state_.world->mechanism; }
  const std::shared_ptr<MeshLibrary>& meshes() const { return meshes_; }

  /// Builds a world and shades its meshes, which can take long. Safe on any thread.
  static std::shared_ptr<const World> prepare(Scene scene, MeshLibrary& meshes);
  /// Starts afresh with another scene. `file` is where Save writes; empty if it must ask. `pose` is its
  /// `openingConfig`, for a caller that has found it on another thread.
  void replace(std::shared_ptr<const World> world, const std::filesystem::path& file,
               const std::optional<Config>& pose = {});
  const std::filesystem::path& file() const { return file_; }
  void markSaved(const std::filesystem::path& file);
  /// For recovered work, which no file holds.
  void markUnsaved();
  bool modified() const { return state_.world != saved_; }

  /// One step that can be undone. Returns false, after `failed`, when the scene would not compile.
  bool edit(const QString& title, const SceneChange& change, const EditOptions& options = {});
  /// For an edit that reads files or adds joints: `load` runs on another thread, and returns the change. Edits run in
  /// turn.
  void editInBackground(const QString& title, std::function<SceneChange()> load, std::function<void()> then = {});
  bool loading() const { return loader_.busy(); }
  int newGesture() { return ++gestures_; }
  QUndoStack& history() { return history_; }

  /// The pose on the screen. It is no part of the scene.
  const Config& config() const { return state_.config; }
  const FramePoses& poses() const { return poses_; }
  void setConfig(const Config& config);
  /// The same for a pose that the user made: it can be undone, though there is nothing to save.
  void pose(const Config& config, int gesture = 0);

  const Item& selection() const { return selection_; }
  void select(const Item& item);

  /// Null when the scene has none.
  const Query* query() const;
  int queryIndex() const { return state_.query; }
  void setQueryIndex(int index);
  /// The query's ends as written; nothing for one that is no configuration.
  const std::optional<Config>& end(End which) const { return which == End::Start ? start_ : goal_; }
  /// An edit. Makes the first query if there is none.
  bool setEnd(End which, const Config& config, int gesture = 0);

  /// The last plan, solved or not; null if there is none. Its path always fits `mechanism()`'s joints.
  const std::shared_ptr<const PlanRun>& run() const { return run_; }
  void setRun(std::shared_ptr<const PlanRun> run);
  /// The path of the last plan; empty if there is none.
  const Path& path() const;
  /// Whether the scene or the query has changed since the last plan in a way that matters.
  bool runOutdated() const;
  /// Equal numbers mean the same planning problems.
  int revision() const { return state_.revision; }

 signals:
  /// Another scene was opened. The other signals come first.
  void replaced();
  /// After every edit, undo, redo and `replace`.
  void worldChanged();
  void configChanged();
  void selectionChanged();
  /// Another query was chosen, or its ends may have changed.
  void queryChanged();
  void runChanged();
  /// The file, or whether it is modified.
  void fileChanged();
  void loadingChanged(bool loading);
  void failed(const QString& message);

 private:
  /// What undo brings back.
  struct State {
    std::shared_ptr<const World> world;
    Config config;
    int query = 0;
    int revision = 0;
  };
  class Step;

  static State changed(State state, const SceneChange& change, const EditOptions& options, const World& previous);
  void push(const QString& title, State next, const EditOptions& options);
  bool commit(const QString& title, const SceneChange& change, const EditOptions& options, const World& previous);
  void adopt(State state);
  void readQuery();
  void loadNext();

  State state_;
  std::shared_ptr<MeshLibrary> meshes_ = std::make_shared<MeshLibrary>();
  std::filesystem::path file_;
  std::shared_ptr<const World> saved_;
  FramePoses poses_;
  Item selection_;
  std::optional<Config> start_, goal_;
  std::shared_ptr<const PlanRun> run_;
  int gestures_ = 0;
  int revisions_ = 0;
  QUndoStack history_;
  std::vector<std::function<Job::Work()>> loads_;
  Job loader_;
};

}  // namespace loopwright::ui
