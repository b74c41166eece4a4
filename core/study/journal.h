#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <vector>

#include "core/study/trial.h"

namespace loopwright {

/// A file that gains a line for each finished run, so that a study that is killed loses only the runs under way.
class Journal {
 public:
  /// Opens or creates the file. Throws InputError, and leaves it as it is, when it holds anything but runs or another
  /// process is writing to it.
  explicit Journal(const std::filesystem::path& file);

  /// What it held when it was opened.
  const std::vector<Trial>& earlier() const { return earlier_; }
  /// Throws InputError when the disk refuses.
  void append(const Trial& run);

 private:
  [[noreturn]] void cannotWrite() const;

  std::filesystem::path file_;
  std::unique_ptr<FILE, int (*)(FILE*)> stream_;
  std::vector<Trial> earlier_;
};

}  // namespace loopwright
