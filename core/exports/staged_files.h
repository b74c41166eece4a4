#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace loopwright {

/// Files that appear together or not at all. They wait in a hidden folder, which is removed with this object.
class StagedFiles {
 public:
  /// For files in the folder of `neighbour`. Throws InputError at once when that cannot be written.
  explicit StagedFiles(const std::filesystem::path& neighbour);
  ~StagedFiles();
  StagedFiles(const StagedFiles&) = delete;
  StagedFiles& operator=(const StagedFiles&) = delete;

  /// Where a file of this name waits.
  std::filesystem::path path(const std::string& name) const { return waiting_ / name; }
  /// Throws InputError, also when a file of that name exists and may not be replaced.
  void write(const std::string& name, std::string_view content) const;
  void commit() const;

 private:
  std::filesystem::path folder_;
  std::filesystem::path waiting_;
};

}  // namespace loopwright
