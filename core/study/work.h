#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>

namespace loopwright {

/// How a study is run, watched and stopped. None of it changes what a study finds.
struct StudyControl {
  int threads = 0;  ///< 0 for one on each core.
  std::stop_token stop;
  /// Called after each piece of work, on the thread that did it but never on two at once.
  std::function<void(std::int64_t done, std::int64_t total)> onProgress;
};

/// Calls `task` once with each index below `count`, on the control's threads, and waits. The token that a task gets
/// is stopped when the control's is, or when another task throws; the first exception is thrown again here.
void shareOut(std::int64_t count, const StudyControl& control,
              const std::function<void(std::int64_t index, const std::stop_token& stop)>& task);

}  // namespace loopwright
