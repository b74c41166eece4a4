#pragma once

#include <QObject>
#include <QTimer>
#include <memory>

#include "core/planning/plan.h"
#include "ui/job.h"

namespace loopwright::ui {

class Document;

/// Plans the document's query off the UI thread, and gathers the search's recording as it grows.
/// The outcome goes to `Document::run`.
class Planning : public QObject {
  Q_OBJECT

 public:
  explicit Planning(Document& document);

  /// What the Plan button asks for.
  const Request& request() const { return request_; }
  void setRequest(const Request& request);

  void start() { start(request_); }
  /// Any request, such as one run of a comparison. Roadmaps are reused only if it has a `memory`, as `request()` does.
  void start(const Request& request);
  /// Quietly and briefly, without a recording, after the search under way: for following a drag.
  void replan();
  /// Whether the user wants a `replan` after every edit.
  bool following() const { return following_; }
  void setFollowing(bool following) { following_ = following; }
  void cancel();
  /// Drops the search under way and the recording.
  void forget();
  bool running() const { return job_.busy(); }
  /// Whether the last search was a `replan`.
  bool quiet() const { return quiet_; }

  /// The events so far, and the world that they happened in (null before any search).
  const Recording& recording() const { return recording_; }
  const std::shared_ptr<const World>& recordedWorld() const { return recordedWorld_; }
  const Progress& progress() const { return progress_; }

 signals:
  void requestChanged();
  /// The recording is empty again: a search begins, or another scene or query is shown.
  void recordingReset();
  /// The recording or the progress has grown.
  void progressed();
  void runningChanged(bool running);
  /// The query or the request is at fault. A search that finds no path is a run, not a failure.
  void failed(const QString& message);

 private:
  Job::Work search(const Request& request, const std::shared_ptr<SearchLog>& log);
  void resetRecording(std::shared_ptr<SearchLog> log);
  void gather();

  Document& document_;
  Request request_;
  std::shared_ptr<SearchLog> log_;
  Recording recording_;
  std::shared_ptr<const World> recordedWorld_;
  Progress progress_;
  bool quiet_ = false;
  bool following_ = false;
  int queryIndex_ = 0;
  QTimer gatherer_;
  Job job_;
};

}  // namespace loopwright::ui
