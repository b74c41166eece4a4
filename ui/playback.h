#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>
#include <functional>

#include "core/model/config.h"

namespace loopwright::ui {

class Document;
class Planning;

/// A path as a motion in time.
struct Timing {
  double duration = 0;  ///< In seconds.
  std::function<Config(double seconds)> configAt;
};

/// At a steady pace in joint space, easing in and out: how a path plays until something times it properly.
Timing steadyTiming(const Path& path);

/// The clock of the timeline. It replays the search, then the motion, and sets the document's pose as that plays.
class Playback : public QObject {
  Q_OBJECT

 public:
  enum class Track { Search, Motion };
  /// Paces of the search, beside any number of events a second.
  static constexpr double kFittedPace = 0;  ///< The whole search in a few seconds.
  static constexpr double kInstantPace = -1;

  Playback(Document& document, Planning& planning);

  bool playing() const { return ticker_.isActive(); }
  /// Goes on from where it stands; a track at its end starts again.
  void play(Track track);
  void pause();
  /// By events or by frames. Pauses.
  void step(Track track, int steps);
  /// The track that was last played or moved.
  Track track() const { return track_; }

  /// How many of the recording's events are shown.
  int eventsShown() const { return static_cast<int>(events_); }
  int eventCount() const;
  void seekEvent(int count);
  void setPace(double eventsPerSecond) { pace_ = eventsPerSecond; }
  /// Whether the search has been shown to its end, so that the path may be.
  bool searchShown() const;

  double seconds() const { return seconds_; }
  void seekSeconds(double seconds);
  void setSpeed(double factor) { speed_ = factor; }
  void setRepeating(bool repeating) { repeating_ = repeating; }

  /// Its `configAt` is empty without a path.
  const Timing& timing() const { return timing_; }
  /// Replaces the timing of the present path. Each new run begins with `steadyTiming`.
  void setTiming(Timing timing);

 signals:
  /// The position on either track, or whether it plays.
  void changed();
  void timingChanged();

 private:
  void takeRun();
  void tick();
  void advanceSearch(double elapsed);
  void showMoment(double seconds);

  Document& document_;
  Planning& planning_;
  Timing timing_;
  Track track_ = Track::Motion;
  double events_ = 0;
  double seconds_ = 0;
  double pace_ = kFittedPace;
  double speed_ = 1;
  bool repeating_ = false;
  bool posing_ = false;
  QTimer ticker_;
  QElapsedTimer sinceTick_;
};

}  // namespace loopwright::ui
