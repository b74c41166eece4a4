#pragma once

#include <QTimer>
#include <functional>
#include <memory>
#include <vector>

#include "core/study/benchmark.h"
#include "core/study/distance_studies.h"
#include "ui/job.h"

namespace loopwright::ui {

enum class Study { Planning, Visibility, PassiveChains, Projection };

struct StudySpec {
  Study study = Study::Planning;
  std::shared_ptr<const World> world;
  std::string query;
  std::vector<std::string> strategies, planners;
  int count = 0;       ///< Seeds, or attempts, for each entrant.
  double timeout = 0;  ///< For each seed.
};

/// What a study has found so far. Planning has trials, and the others have curves once they end or are stopped.
struct Findings {
  Study study = Study::Planning;
  std::vector<Entrant> entrants;
  std::vector<std::string> refused;
  std::vector<Trial> trials;  ///< In the order in which they ended.
  std::vector<DistanceCurve> curves;
  double progress = 0;  ///< From 0 to 1.
};

/// Such as "pcs + birrt".
QString entrantName(const Entrant& entrant);

/// Runs one study at a time off the UI thread, and hands over its findings a few times a second.
class StudyRun : public QObject {
 public:
  explicit StudyRun(std::function<void()> onFindings);

  void start(const StudySpec& spec);
  /// Ends it early, and keeps what it has found.
  void stop() { job_.stop(); }
  void clear();
  const Findings& findings() const { return findings_; }
  const Job& job() const { return job_; }

 private:
  struct Mailbox;

  static void work(const StudySpec& spec, Mailbox& mailbox, const std::stop_token& stop);
  void collect();

  std::function<void()> onFindings_;
  Findings findings_;
  std::shared_ptr<Mailbox> mailbox_;
  QTimer collector_;
  Job job_;
};

}  // namespace loopwright::ui
