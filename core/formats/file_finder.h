#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace loopwright {

/// Absolute, and without "." or "..".
std::filesystem::path absolutePath(const std::filesystem::path& path);

/// Finds the files that scenes and robots name, on this disk only. Remembers the folders that it has listed, so one
/// serves one load.
class FileFinder {
 public:
  struct Found {
    std::filesystem::path file;  ///< Absolute.
    bool guessed = false;        ///< Only the end of the path matched, which the user should know.
  };

  explicit FileFinder(const std::vector<std::filesystem::path>& searchPaths = {});

  /// `reference` is a path, or a `package://`, `model://` or `file://` address, written in a file in `folder`.
  /// Backslashes, letter case and the way that accents are encoded are forgiven.
  std::optional<Found> find(std::string_view reference, const std::filesystem::path& folder);

 private:
  using Path = std::filesystem::path;
  using PathsByName = std::multimap<std::string, Path>;

  std::optional<Found> findDecoded(std::string reference, const Path& folder);
  std::optional<Found> findInPackage(const std::string& address, const Path& folder);
  /// Every folder that may be the ROS package, the likeliest first; with `thorough`, workspaces are searched too.
  std::vector<Path> packageFolders(const std::string& name, const Path& folder, bool thorough);
  std::optional<Found> findByEnding(const Path& path, const Path& folder);
  std::optional<Path> existing(const Path& folder, const Path& relative);
  const PathsByName& listing(const Path& folder);
  const PathsByName& packagesUnder(const Path& root, int depth);
  const std::string& declaredName(const Path& folder);

  std::vector<Path> searchPaths_;
  std::map<Path, PathsByName> listings_;
  std::map<std::pair<Path, int>, PathsByName> packages_;
  std::map<Path, std::string> declaredNames_;
};

}  // namespace loopwright
