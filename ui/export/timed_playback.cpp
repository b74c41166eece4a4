// Gives each path its timing on the timeline, and saves and opens motions.
#include "ui/export/timed_playback.h"

#include <QMenu>

#include "core/exports/motion_file.h"
#include "core/formats/atomic_file.h"
#include "core/formats/result_file.h"
#include "core/formats/text_file.h"
#include "core/paths/trajectory.h"
#include "ui/document.h"
#include "ui/files/questions.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/playback.h"
#include "ui/text.h"

namespace loopwright::ui {
namespace {

namespace fs = std::filesystem;

constexpr auto kObjectName = "timed playback";
constexpr auto kTopic = "opened motion";

Timing quickestTiming(const std::shared_ptr<const World>& world, const Path& path, const std::stop_token& stop) {
  const Trajectory trajectory(world, path, {}, stop);
  return {trajectory.duration(), [trajectory](double seconds) { return trajectory.at(seconds); }};
}

/// A motion from a file, checked against the scene that was open when it was read.
struct Opened {
  SavedMotion motion;
  std::optional<PathFault> fault;
  Timing timing;
};

Opened readMotion(const fs::path& file, const std::shared_ptr<const World>& world, const std::stop_token& stop) {
  Opened opened{loadMotion(file, world->mechanism)};
  const Path& path = opened.motion.result.path;
  const std::vector<double>& times = opened.motion.times;
  if (path.empty()) throw InputError({file}, "it holds no path");
  opened.fault = savedMotionFault(world, opened.motion);
  if (!times.empty())
    opened.timing = {times.back(), [timed = TimedPath{times, path}](double seconds) { return timed.at(seconds); }};
  else
    opened.timing =
        opened.fault ? steadyTiming(path) : quickestTiming(worldOfResult(world, opened.motion.result), path, stop);
  return opened;
}

class TimedPlayback : public QObject {
 public:
  explicit TimedPlayback(MainWindow& window) : QObject(&window), window_(window), document_(window.document()) {
    setObjectName(kObjectName);
    window.addCommand(
        Menu::File, {"Open &Motion…", QKeySequence("Ctrl+Shift+O"), {}, "Play and check a result or a CSV trajectory"},
        [this] { open(window_.files().askForFile("Open Motion", "Results and trajectories (*.json *.csv *.tsv)")); });
    save_ = window.addCommand(Menu::File, {"Save Resu&lt…", {}, {}, "Save the path and its statistics as JSON"},
                              [this] { save(); });
    save_->setEnabled(false);
    connect(&document_, &Document::runChanged, this, &TimedPlayback::timeRun);
    for (Job* job : {&timer_, &reader_}) connect(job, &Job::failed, &window.notices(), &Notices::postError);
  }

  void open(const fs::path& file) {
    if (file.empty()) return;
    reader_.start([this, file, world = document_.world()](const std::stop_token& stop) -> Job::Finish {
      return [this, file, world, opened = readMotion(file, world, stop)] {
        world == document_.world() ? show(file, opened) : open(file);
      };
    });
  }

 private:
  void timeRun() {
    timer_.abandon();
    window_.notices().dismiss(kTopic);
    save_->setEnabled(!document_.path().empty());
    if (document_.path().empty()) return;
    timer_.start([this, run = document_.run()](const std::stop_token& stop) -> Job::Finish {
      return [this, timing = quickestTiming(run->problem.world, run->result.path, stop)] {
        window_.playback().setTiming(timing);
      };
    });
  }

  void show(const fs::path& file, const Opened& opened) {
    const Result& result = opened.motion.result;
    const std::vector<Query>& queries = document_.scene().queries;
    if (const auto query = std::ranges::find(queries, result.query, &Query::name); query != queries.end())
      document_.setQueryIndex(static_cast<int>(query - queries.begin()));
    window_.planning().forget();
    const Problem problem{document_.world(), document_.query() ? document_.query()->name : "", result.path.front(),
                          result.path.back()};
    document_.setRun(std::make_shared<PlanRun>(PlanRun{problem, {}, result, document_.revision()}));
    timer_.abandon();
    window_.playback().setTiming(opened.timing);
    window_.playback().play(Playback::Track::Motion);
    window_.notices().dismiss("error");
    window_.notices().post(kTopic, verdict(file, opened));
  }

  Notice verdict(const fs::path& file, const Opened& opened) const {
    Notice notice{.text = toQt(file.filename()) + " is a valid motion in this scene."};
    if (opened.fault) {
      const auto showFault = [this, q = opened.motion.result.path[opened.fault->waypoint]] { document_.setConfig(q); };
      notice = {Notice::Severity::Warning,
                toQt(file.filename()) + " is not valid in this scene: " + toQt(opened.fault->message),
                {{"Show Where", showFault}}};
    }
    for (const std::string& warning : opened.motion.warnings) notice.text += "\n" + sentence(warning);
    return notice;
  }

  void save() {
    const std::shared_ptr<const PlanRun> run = document_.run();
    const fs::path file = askWhereToSave(window_, "Save Result", {".json"}, "result.json");
    if (file.empty()) return;
    try {
      writeFile(file, resultJson(run->result, run->problem.world->mechanism));
      window_.say("Saved " + toQt(file));
    } catch (const InputError& error) {
      window_.notices().postError(sentence(error.what()));
    }
  }

  MainWindow& window_;
  Document& document_;
  QAction* save_;
  Job timer_, reader_;
};

}  // namespace

void addTimedPlayback(MainWindow& window) { new TimedPlayback(window); }

bool openMotionFile(MainWindow& window, const fs::path& file) {
  const std::string extension = extensionOf(file);
  if (extension != ".json" && extension != ".csv" && extension != ".tsv") return false;
  static_cast<TimedPlayback*>(window.findChild<QObject*>(kObjectName, Qt::FindDirectChildrenOnly))->open(file);
  return true;
}

}  // namespace loopwright::ui
