#pragma once

#include <QObject>
#include <functional>
#include <optional>
#include <stop_token>
#include <thread>

namespace loopwright::ui {

/// Runs work off the UI thread, one piece at a time; of those that wait, only the latest runs.
/// Destroying it stops the work and waits for it, so declare it after whatever the work uses.
class Job : public QObject {
  Q_OBJECT

 public:
  /// Runs on the UI thread afterwards; may be empty.
  using Finish = std::function<void()>;
  /// Runs on another thread, so it should own what it reads.
  using Work = std::function<Finish(const std::stop_token&)>;

  using QObject::QObject;

  /// Abandons the work under way, if any.
  void start(Work work);
  /// Lets the work under way finish first, so that a stream of requests gives a stream of answers.
  void queue(Work work);
  /// Asks the work to stop early. It still finishes, with what it has.
  void stop();
  /// Asks the work to stop, and drops its outcome.
  void abandon();
  bool busy() const { return waiting_ || (thread_.joinable() && !abandoned_); }

 signals:
  /// The work threw.
  void failed(const QString& message);
  void busyChanged(bool busy);

 private:
  void launch();
  void conclude(const Finish& finish);

  Work waiting_;
  bool abandoned_ = false;
  std::jthread thread_;
};

}  // namespace loopwright::ui
