#include "ui/playback.h"

#include <QScopedValueRollback>

#include "ui/document.h"
#include "ui/planning.h"

namespace loopwright::ui {
namespace {

constexpr int kTickMilliseconds = 16;
constexpr double kFrameSeconds = 1.0 / 30;
constexpr double kFittedSeconds = 2.5;
constexpr double kSlowestFittedPace = 20;
constexpr double kLongestTick = 0.6;  // After a stall the picture goes on from where it was.

}  // namespace

Timing steadyTiming(const Path& path) {
  if (path.empty()) return {};
  std::vector<double> covered{0};
  for (size_t i = 1; i < path.size(); ++i) covered.push_back(covered.back() + (path[i] - path[i - 1]).norm());
  const double duration = std::clamp(covered.back() / 2, 2.0, 12.0);
  return {duration, [path, covered, duration](double seconds) -> Config {
            const double time = std::clamp(seconds / duration, 0.0, 1.0);
            const double distance = covered.back() * time * time * (3 - 2 * time);
            const size_t next = std::ranges::upper_bound(covered, distance) - covered.begin();
            if (next == path.size()) return path.back();
            const double fraction = (distance - covered[next - 1]) / (covered[next] - covered[next - 1]);
            return path[next - 1] + fraction * (path[next] - path[next - 1]);
          }};
}

Playback::Playback(Document& document, Planning& planning) : document_(document), planning_(planning) {
  ticker_.setInterval(kTickMilliseconds);
  connect(&ticker_, &QTimer::timeout, this, &Playback::tick);
  connect(&document, &Document::runChanged, this, &Playback::takeRun);
  connect(&document, &Document::configChanged, this, [this] {
    if (!posing_ && playing() && track_ == Track::Motion) pause();
  });
  connect(&planning, &Planning::progressed, this, &Playback::changed);
  connect(&planning, &Planning::recordingReset, this, [this] {
    events_ = 0;
    ticker_.stop();
    // Later, once every view has dropped what it drew of the old recording.
    QMetaObject::invokeMethod(this, &Playback::changed, Qt::QueuedConnection);
    if (!planning_.recordedWorld()) return;
    if (const std::optional<Config>& start = document_.end(End::Start)) document_.setConfig(*start);
    track_ = Track::Search;
    sinceTick_.start();
    ticker_.start();
  });
}

int Playback::eventCount() const { return static_cast<int>(planning_.recording().events.size()); }

bool Playback::searchShown() const { return eventsShown() >= eventCount(); }

void Playback::takeRun() {
  seconds_ = 0;
  if (track_ == Track::Motion) ticker_.stop();
  setTiming(steadyTiming(document_.path()));
}

void Playback::setTiming(Timing timing) {
  seconds_ = timing_.duration > 0 ? seconds_ / timing_.duration * timing.duration : 0;
  timing_ = std::move(timing);
  emit timingChanged();
  emit changed();
}

void Playback::play(Track track) {
  if (track == Track::Motion && !timing_.configAt) return pause();
  track_ = track;
  if (track == Track::Search && searchShown() && !planning_.running()) events_ = 0;
  if (track == Track::Motion) {
    events_ = eventCount();
    showMoment(seconds_ < timing_.duration ? seconds_ : 0);
  }
  sinceTick_.start();
  ticker_.start();
  emit changed();
}

void Playback::pause() {
  ticker_.stop();
  emit changed();
}

void Playback::step(Track track, int steps) {
  track == Track::Search ? seekEvent(eventsShown() + steps) : seekSeconds(seconds_ + steps * kFrameSeconds);
}

void Playback::seekEvent(int count) {
  track_ = Track::Search;
  events_ = std::clamp(count, 0, eventCount());
  pause();
}

void Playback::seekSeconds(double seconds) {
  if (!timing_.configAt) return;
  track_ = Track::Motion;
  events_ = eventCount();
  showMoment(seconds);
  pause();
}

void Playback::showMoment(double seconds) {
  seconds_ = std::clamp(seconds, 0.0, timing_.duration);
  const QScopedValueRollback ours(posing_, true);
  document_.setConfig(timing_.configAt(seconds_));
}

void Playback::tick() {
  const double elapsed = std::min(static_cast<double>(sinceTick_.restart()) / 1000, kLongestTick);
  if (track_ == Track::Search) {
    advanceSearch(elapsed);
  } else if (seconds_ < timing_.duration) {
    showMoment(seconds_ + elapsed * speed_);
  } else if (repeating_) {
    showMoment(0);
  } else {
    ticker_.stop();
  }
  emit changed();
}

void Playback::advanceSearch(double elapsed) {
  const double count = eventCount();
  const double pace = pace_ == kFittedPace ? std::max(count / kFittedSeconds, kSlowestFittedPace) : pace_;
  events_ = pace_ == kInstantPace ? count : std::min(events_ + elapsed * pace, count);
  if (!searchShown() || planning_.running()) return;
  seconds_ = 0;
  play(Track::Motion);
}

}  // namespace loopwright::ui
