#include "ui/document.h"

#include "ui/editing/postures.h"
#include "ui/plan_run.h"
#include "ui/text.h"

namespace loopwright::ui {

namespace {

constexpr int kMostSteps = 1000;

void shade(const Mechanism& mechanism, MeshLibrary& meshes) {
  for (const auto* bodies : {&mechanism.visuals, &mechanism.bodies})
    for (const Body& body : *bodies) meshes.piecesOf(body.shape);
}

}  // namespace

/// Swaps two states. Worlds are immutable and share their meshes, so keeping them is cheap and undo is instant.
class Document::Step : public QUndoCommand {
 public:
  Step(Document& document, const QString& title, State other, int gesture)
      : QUndoCommand(title), document_(document), other_(std::move(other)), gesture_(gesture) {}

  void redo() override { document_.adopt(std::exchange(other_, document_.state_)); }
  void undo() override { redo(); }
  int id() const override { return gesture_ == 0 ? -1 : gesture_; }
  /// The first step of a gesture already holds the state from before it.
  bool mergeWith(const QUndoCommand*) override { return true; }

 private:
  Document& document_;
  State other_;
  int gesture_;
};

Document::Document() {
  history_.setUndoLimit(kMostSteps);
  replace(buildWorld({}), {});
  connect(&loader_, &Job::failed, this, &Document::failed);
  connect(&loader_, &Job::busyChanged, this, [this](bool busy) {
    if (!busy && !loads_.empty()) return loadNext();
    emit loadingChanged(busy);
  });
}

std::shared_ptr<const World> Document::prepare(Scene scene, MeshLibrary& meshes) {
  std::shared_ptr<const World> world = buildWorld(std::move(scene));
  shade(world->mechanism, meshes);
  return world;
}

void Document::replace(std::shared_ptr<const World> world, const std::filesystem::path& file,
                       const std::optional<Config>& pose) {
  loads_.clear();
  loader_.abandon();
  setRun(nullptr);
  select({});
  history_.clear();
  saved_ = world;
  Config config = pose ? *pose : openingConfig(*world->scene, world->mechanism);
  adopt({std::move(world), std::move(config), 0, ++revisions_});
  markSaved(file);
  emit replaced();
}

void Document::markSaved(const std::filesystem::path& file) {
  file_ = file;
  saved_ = state_.world;
  emit fileChanged();
}

void Document::markUnsaved() {
  saved_ = nullptr;
  emit fileChanged();
}

bool Document::edit(const QString& title, const SceneChange& change, const EditOptions& options) {
  return commit(title, change, options, *state_.world);
}

Document::State Document::changed(State state, const SceneChange& change, const EditOptions& options,
                                  const World& previous) {
  Scene scene = *state.world->scene;
  change(scene);
  if (!options.cosmetic) mendQueries(scene);
  std::shared_ptr<const World> world = buildWorld(std::move(scene), &previous);
  state.config =
      options.config ? *options.config : carriedConfig(state.world->mechanism, state.config, world->mechanism);
  state.world = std::move(world);
  return state;
}

void Document::push(const QString& title, State next, const EditOptions& options) {
  next.query = state_.query;
  if (!options.cosmetic) next.revision = ++revisions_;
  history_.push(new Step(*this, title, std::move(next), options.gesture));
}

bool Document::commit(const QString& title, const SceneChange& change, const EditOptions& options,
                      const World& previous) {
  State next;
  try {
    next = changed(state_, change, options, previous);
  } catch (const InputError& error) {
    emit failed(sentence(error.what()));
    return false;
  }
  push(title, std::move(next), options);
  return true;
}

void Document::editInBackground(const QString& title, std::function<SceneChange()> load, std::function<void()> then) {
  loads_.emplace_back([=, this]() -> Job::Work {
    return [=, this, before = state_, meshes = meshes_](const std::stop_token&) -> Job::Finish {
      const SceneChange change = load();
      const State next = changed(before, change, {}, *before.world);
      shade(next.world->mechanism, *meshes);
      return [=, this] {
        // If the user has edited meanwhile, the change is made again, reusing all that is prepared here.
        if (state_.world == before.world)
          push(title, next, {});
        else if (!commit(title, change, {}, *next.world))
          return;
        if (then) then();
      };
    };
  });
  if (!loader_.busy()) loadNext();
}

void Document::loadNext() {
  const Job::Work work = loads_.front()();
  loads_.erase(loads_.begin());
  loader_.queue(work);
}

void Document::adopt(State state) {
  if (state.world == state_.world) {
    setQueryIndex(state.query);
    return setConfig(state.config);
  }
  const bool wasModified = modified();
  const bool sameJoints = state_.world && state.config.size() == state_.config.size();
  const bool sameFrames = state_.world && state.world->mechanism.frames.size() == mechanism().frames.size();
  if (!sameJoints) setRun(nullptr);
  const State before = std::exchange(state_, std::move(state));  // Listeners may still refer to its world.
  state_.query = std::clamp(state_.query, 0, std::max(static_cast<int>(scene().queries.size()) - 1, 0));
  poses_ = forwardKinematics(mechanism(), config());
  readQuery();
  const Item selected = selection_;
  if (!exists(scene(), selection_)) selection_ = {};
  if (!sameFrames) selection_.frame = -1;
  emit worldChanged();
  emit queryChanged();
  emit configChanged();
  if (selection_ != selected) emit selectionChanged();
  if (modified() != wasModified) emit fileChanged();
}

void Document::setConfig(const Config& config) {
  if (config.size() != mechanism().jointCount()) return;
  state_.config = config;
  forwardKinematics(mechanism(), config, poses_);
  emit configChanged();
}

void Document::pose(const Config& config, int gesture) {
  if (config.size() != mechanism().jointCount() || config == state_.config) return;
  history_.push(new Step(*this, "Pose", {state_.world, config, state_.query, state_.revision}, gesture));
}

void Document::select(const Item& item) {
  if (item == selection_) return;
  selection_ = exists(scene(), item) ? item : Item();
  emit selectionChanged();
}

const Query* Document::query() const { return scene().queries.empty() ? nullptr : &scene().queries[state_.query]; }

void Document::setQueryIndex(int index) {
  if (index == state_.query || index < 0 || index >= std::ssize(scene().queries)) return;
  setRun(nullptr);
  state_.query = index;
  readQuery();
  emit queryChanged();
  if (start_) setConfig(closedNear(mechanism(), *start_));
}

void Document::readQuery() {
  start_ = endConfig(scene(), mechanism(), query(), End::Start);
  goal_ = endConfig(scene(), mechanism(), query(), End::Goal);
}

bool Document::setEnd(End which, const Config& config, int gesture) {
  const auto change = [&](Scene& scene) { writeEnd(scene, mechanism(), state_.query, which, config); };
  return edit(which == End::Start ? "Set Start" : "Set Goal", change, {.gesture = gesture, .config = config});
}

void Document::setRun(std::shared_ptr<const PlanRun> run) {
  if (run && run->problem.start.size() != mechanism().jointCount()) run = nullptr;
  if (run == run_) return;
  run_ = std::move(run);
  emit runChanged();
}

const Path& Document::path() const {
  static const Path kNone;
  return run_ ? run_->result.path : kNone;
}

bool Document::runOutdated() const {
  return run_ && (run_->revision != revision() || (query() ? query()->name : "") != run_->problem.query);
}

}  // namespace loopwright::ui
