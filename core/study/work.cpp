#include "core/study/work.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace loopwright {

void shareOut(std::int64_t count, const StudyControl& control,
              const std::function<void(std::int64_t, const std::stop_token&)>& task) {
  std::stop_source halt;
  const std::stop_callback forward(control.stop, [&] { halt.request_stop(); });
  std::atomic<std::int64_t> next = 0;
  std::mutex mutex;
  std::int64_t done = 0;
  std::exception_ptr failure;
  const auto work = [&] {
    try {
      for (std::int64_t index = next++; index < count && !halt.stop_requested(); index = next++) {
        task(index, halt.get_token());
        const std::scoped_lock lock(mutex);
        if (control.onProgress && !halt.stop_requested()) control.onProgress(++done, count);
      }
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
      halt.request_stop();
    }
  };
  const int wanted = control.threads > 0 ? control.threads : static_cast<int>(std::thread::hardware_concurrency());
  std::vector<std::jthread> helpers;
  for (int thread = 1; thread < std::min<std::int64_t>(wanted, count); ++thread) helpers.emplace_back(work);
  work();
  helpers.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace loopwright
