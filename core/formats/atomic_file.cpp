#include "core/formats/atomic_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>

#include "core/base/error.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannotWrite(const fs::path& file, int cause) {
  throw InputError({file}, "cannot be written: " + std::generic_category().message(cause));
}

/// Returns errno, or 0.
int flushToDisk(const fs::path& file) {
  const int descriptor = ::open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int cause = ::fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
  ::close(descriptor);
  return cause;
}

}  // namespace

PendingFile::PendingFile(const fs::path& target) : named_(target) {
  std::error_code error;
  const fs::file_status status = fs::status(target, error);
  if (target.empty()) throw InputError("the name of the file to write is empty");
  if (fs::is_directory(status)) cannotWrite(named_, EISDIR);
  if (fs::exists(status) && ::access(target.c_str(), W_OK) != 0) cannotWrite(named_, errno);
  if (fs::is_other(status)) {
    target_ = temporary_ = target;
    return;
  }
  target_ = fs::weakly_canonical(fs::absolute(target), error);
  if (error) cannotWrite(named_, error.value());
  temporary_ =
      target_.parent_path() / fmt::format(".loopwright-{:08x}{}", std::random_device()(), target.extension().string());
  const int descriptor = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) cannotWrite(named_, errno);
  ::close(descriptor);
  if (fs::exists(status)) fs::permissions(temporary_, status.permissions(), error);
}

PendingFile::~PendingFile() {
  if (temporary_ != target_) ::unlink(temporary_.c_str());
}

void PendingFile::commit() {
  if (temporary_ == target_) return;
  if (const int cause = flushToDisk(temporary_)) cannotWrite(named_, cause);
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) cannotWrite(named_, errno);
  temporary_ = target_;
  flushToDisk(target_.parent_path());
}

void writeFile(const fs::path& file, std::string_view content) {
  PendingFile pending(file);
  FILE* stream = std::fopen(pending.path().c_str(), "wbe");
  if (!stream) cannotWrite(file, errno);
  const bool whole = content.empty() || std::fwrite(content.data(), content.size(), 1, stream) == 1;
  if (std::fclose(stream) != 0 || !whole) cannotWrite(file, errno);
  pending.commit();
}

}  // namespace loopwright
