#include "ui/planning.h"

#include "ui/document.h"
#include "ui/plan_run.h"

namespace loopwright::ui {
namespace {

constexpr int kGatherMilliseconds = 40;
constexpr double kReplanSeconds = 1.5;

}  // namespace

Planning::Planning(Document& document) : document_(document) {
  request_.memory = std::make_shared<PlannerMemory>();
  gatherer_.setInterval(kGatherMilliseconds);
  connect(&gatherer_, &QTimer::timeout, this, &Planning::gather);
  connect(&job_, &Job::failed, this, &Planning::failed);
  connect(&job_, &Job::busyChanged, this, [this](bool busy) {
    busy ? gatherer_.start() : gatherer_.stop();
    emit runningChanged(busy);
  });
  connect(&document, &Document::replaced, this, [this] {
    forget();
    request_.memory = std::make_shared<PlannerMemory>();
    request_.allowMissingMeshes = false;
  });
  connect(&document, &Document::queryChanged, this, [this] {
    const bool otherJoints = recordedWorld_ && recordedWorld_->mechanism.jointCount() != document_.config().size();
    if (std::exchange(queryIndex_, document_.queryIndex()) != document_.queryIndex() || otherJoints) forget();
  });
}

void Planning::setRequest(const Request& request) {
  request_ = request;
  emit requestChanged();
}

void Planning::start(const Request& request) {
  quiet_ = false;
  document_.setRun(nullptr);
  resetRecording(std::make_shared<SearchLog>());
  job_.start(search(request, log_));
}

void Planning::replan() {
  if (log_) job_.abandon();
  quiet_ = true;
  resetRecording(nullptr);
  Request request = request_;
  request.timeout = std::min(request.timeout, kReplanSeconds);
  job_.queue(search(request, nullptr));
}

void Planning::cancel() { job_.stop(); }

Job::Work Planning::search(const Request& request, const std::shared_ptr<SearchLog>& log) {
  const std::string query = document_.query() ? document_.query()->name : "";
  return [this, request, log, query, world = document_.world(),
          revision = document_.revision()](const std::stop_token& stop) -> Job::Finish {
    const auto report = [this, log](const Progress& progress) {
      QMetaObject::invokeMethod(this, [this, log, progress] {
        if (log == log_) progress_ = progress;
      });
    };
    auto run = std::make_shared<PlanRun>(
        PlanRun{.problem = makeProblem(world, query), .request = request, .revision = revision});
    run->result = plan(run->problem, request, {log.get(), report}, stop);
    return [this, run] {
      gather();
      document_.setRun(run);
    };
  };
}

void Planning::resetRecording(std::shared_ptr<SearchLog> log) {
  log_ = std::move(log);
  recording_ = Recording();
  recordedWorld_ = log_ ? document_.world() : nullptr;
  progress_ = {};
  emit recordingReset();
}

void Planning::gather() {
  if (log_) log_->readInto(recording_);
  emit progressed();
}

void Planning::forget() {
  job_.abandon();
  resetRecording(nullptr);
}

}  // namespace loopwright::ui
