#pragma once

#include <filesystem>
#include <string_view>

namespace loopwright {

/// Replaces the file whole or not at all, whenever the program or the machine stops. A link is followed, and the
/// file keeps its permissions. Throws InputError when it cannot be written.
void writeFile(const std::filesystem::path& file, std::string_view content);

/// The same for a writer that wants a path, such as a library or another process: write to `path()`, then `commit()`.
/// Without that, the temporary file is removed and the target stays as it was.
class PendingFile {
 public:
  /// Throws InputError at once when the target cannot be written.
  explicit PendingFile(const std::filesystem::path& target);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  /// An empty file beside the target, with the same extension. For a device or a pipe, the target itself.
  const std::filesystem::path& path() const { return temporary_; }
  void commit();

 private:
  std::filesystem::path named_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
};

}  // namespace loopwright
