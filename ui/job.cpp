#include "ui/job.h"

#include <utility>

#include <QPointer>
#include "ui/text.h"

namespace loopwright::ui {

void Job::start(Work work) {
  abandoned_ = true;
  thread_.request_stop();
  queue(std::move(work));
}

void Job::queue(Work work) {
  waiting_ = std::move(work);
  if (!thread_.joinable()) launch();
  emit busyChanged(true);
}

void Job::stop() {
  waiting_ = nullptr;
  thread_.request_stop();
  emit busyChanged(busy());
}

void Job::abandon() {
  abandoned_ = true;
  stop();
}

void Job::launch() {
  abandoned_ = false;
  thread_ = std::jthread([this, work = std::exchange(waiting_, nullptr)](const std::stop_token& stop) {
    Finish finish;
    try {
      finish = work(stop);
    } catch (const std::exception& error) {
      finish = [this, message = sentence(error.what())] { emit failed(message); };
    }
    QMetaObject::invokeMethod(
        this, [this, finish = std::move(finish)] { conclude(finish); }, Qt::QueuedConnection);
  });
}

void Job::conclude(const Finish& finish) {
  thread_.join();
  const QPointer<Job> alive(this);  // `finish` may show a dialog, whose event loop may delete this.
  if (!abandoned_ && finish) finish();
  if (!alive) return;
  if (waiting_ && !thread_.joinable()) launch();
  emit busyChanged(busy());
}

}  // namespace loopwright::ui
