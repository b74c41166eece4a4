#include "ui/compare/study_run.h"

#include <mutex>

#include "core/model/scene.h"
#include "ui/text.h"

namespace loopwright::ui {
namespace {

constexpr int kCollectMilliseconds = 300;

Lineup lineupOf(const StudySpec& spec) {
  const bool plans = spec.study == Study::Planning;
  const std::string stem = spec.world->scene->file.stem();
  Comparison comparison{
      .scenes = {{stem.empty() ? "scene" : stem, plans ? makeProblem(spec.world, spec.query) : Problem{spec.world}}},
      .strategies = spec.strategies,
      .planners = plans ? spec.planners : std::vector<std::string>()};
  if (spec.study != Study::PassiveChains) return lineUp(comparison);
  comparison.strategies = {"pcs"};
  return lineUpPassiveChains(comparison);
}

}  // namespace

QString entrantName(const Entrant& entrant) {
  QString name = toQt(entrant.strategy);
  if (!entrant.planner.empty()) name += " + " + toQt(entrant.planner);
  if (!entrant.settings.empty()) name += " " + toQt(settingsText(entrant.settings));
  return name;
}

struct StudyRun::Mailbox {
  std::mutex mutex;
  Findings findings;
  bool changed = false;

  void post(const std::function<void(Findings&)>& change) {
    const std::scoped_lock lock(mutex);
    change(findings);
    changed = true;
  }
};

StudyRun::StudyRun(std::function<void()> onFindings) : onFindings_(std::move(onFindings)) {
  collector_.setInterval(kCollectMilliseconds);
  connect(&collector_, &QTimer::timeout, this, &StudyRun::collect);
  connect(&job_, &Job::busyChanged, this, [this](bool busy) {
    busy ? collector_.start() : collector_.stop();
    collect();
  });
}

void StudyRun::clear() {
  mailbox_.reset();
  findings_ = {};
  job_.abandon();
  onFindings_();
}

void StudyRun::start(const StudySpec& spec) {
  clear();
  mailbox_ = std::make_shared<Mailbox>();
  mailbox_->post([&](Findings& findings) { findings.study = spec.study; });
  job_.start([spec, mailbox = mailbox_](const std::stop_token& stop) {
    work(spec, *mailbox, stop);
    return Job::Finish();
  });
}

void StudyRun::work(const StudySpec& spec, Mailbox& mailbox, const std::stop_token& stop) {
  const Lineup lineup = lineupOf(spec);
  mailbox.post([&](Findings& findings) {
    findings.entrants = lineup.entrants;
    findings.refused = lineup.refused;
  });
  const auto report = [&](std::int64_t done, std::int64_t total) {
    mailbox.post(
        [&](Findings& findings) { findings.progress = static_cast<double>(done) / static_cast<double>(total); });
  };
  // One core is left to the window, whose drawing would otherwise count in the times.
  const StudyControl control{std::max(1, static_cast<int>(std::thread::hardware_concurrency()) - 1), stop, report};
  if (spec.study == Study::Planning) {
    const auto take = [&](const Trial& trial) {
      mailbox.post([&](Findings& findings) { findings.trials.push_back(trial); });
    };
    runBenchmark(lineup, {.runs = spec.count, .timeout = spec.timeout, .onTrial = take}, control);
    return;
  }
  const auto study = spec.study == Study::Projection ? studyProjection : studyVisibility;
  const std::vector<DistanceCurve> curves = study(lineup, {.count = spec.count}, control);
  mailbox.post([&](Findings& findings) { findings.curves = curves; });
}

void StudyRun::collect() {
  if (!mailbox_) return;
  {
    const std::scoped_lock lock(mailbox_->mutex);
    if (!std::exchange(mailbox_->changed, false)) return;
    findings_ = mailbox_->findings;
  }
  onFindings_();
}

}  // namespace loopwright::ui
