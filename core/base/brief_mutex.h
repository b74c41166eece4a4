#pragma once

#include <shared_mutex>

namespace loopwright {

/// For locks that are held for microseconds. It tries for a while before it sleeps, since waking takes longer than
/// that.
class BriefMutex {
 public:
  void lock() {
    if (!succeedsSoon([&] { return mutex_.try_lock(); })) mutex_.lock();
  }
  void lock_shared() {
    if (!succeedsSoon([&] { return mutex_.try_lock_shared(); })) mutex_.lock_shared();
  }
  void unlock() { mutex_.unlock(); }
  void unlock_shared() { mutex_.unlock_shared(); }

 private:
  template <class Attempt>
  static bool succeedsSoon(const Attempt& attempt) {
    constexpr int kMostAttempts = 20000;
    for (int i = 0; i < kMostAttempts; ++i)
      if (attempt()) return true;
    return false;
  }

  std::shared_mutex mutex_;
};

}  // namespace loopwright
