#include "core/formats/file_finder.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <deque>

#include "core/formats/words.h"
#include "core/formats/xml.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

constexpr int kWorkspaceDepth = 5;
constexpr int kNearbyLevels = 4;
constexpr size_t kMostCrawledFolders = 5000;
constexpr size_t kLongestReference = 4096;

/// Lower case, and Latin letters without their accents, which macOS stores as separate characters.
std::string folded(std::string_view name) {
  constexpr std::string_view kBareLetters = "aaaaaa?ceeeeiiii?nooooo??uuuuy??";
  const std::string lower = lowerCase(name);
  std::string plain;
  for (size_t i = 0; i < lower.size(); ++i) {
    const char bare = lower[i] == '\xC3' ? kBareLetters[lower[i + 1] & 0x1F] : '?';
    if (bare != '?') plain += bare;
    if (bare != '?' || lower[i] == '\xCC')
      ++i;
    else
      plain += lower[i];
  }
  return plain;
}

std::string percentDecoded(std::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const char* digits = text.data() + i + 1;
    const bool escaped = text[i] == '%' && i + 2 < text.size() &&
                         std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 && byte;
    decoded += escaped ? static_cast<char>(byte) : text[i];
    if (escaped) i += 2;
  }
  return decoded;
}

bool isThere(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

bool isFolder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

std::vector<fs::path> ancestors(fs::path folder, size_t most = kLongestReference) {
  std::vector<fs::path> found;
  for (; folder.has_relative_path() && found.size() < most; folder = folder.parent_path()) found.push_back(folder);
  return found;
}

std::vector<fs::path> environmentPaths(const char* variable) {
  std::vector<fs::path> paths;
  if (const char* value = std::getenv(variable))
    for (const std::string_view path : split(value, ':'))
      if (!path.empty()) paths.push_back(absolutePath(path));
  return paths;
}

}  // namespace

fs::path absolutePath(const fs::path& path) {
  const fs::path normal = fs::absolute(path.empty() ? "." : path).lexically_normal();
  return normal.has_filename() ? normal : normal.parent_path();
}

FileFinder::FileFinder(const std::vector<fs::path>& searchPaths) {
  for (const fs::path& path : searchPaths) searchPaths_.push_back(absolutePath(path));
}

std::optional<FileFinder::Found> FileFinder::find(std::string_view reference, const fs::path& folder) {
  std::string text(trimmed(reference));
  if (text.empty() || text.size() > kLongestReference) return std::nullopt;
  std::ranges::replace(text, '\\', '/');
  const std::optional<Found> found = findDecoded(text, absolutePath(folder));
  if (found || text.find('%') == std::string::npos) return found;
  return findDecoded(percentDecoded(text), absolutePath(folder));
}

std::optional<FileFinder::Found> FileFinder::findDecoded(std::string reference, const fs::path& folder) {
  const auto strip = [&](std::string_view prefix) {
    if (!lowerCase(reference).starts_with(prefix)) return false;
    reference.erase(0, prefix.size());
    return true;
  };
  if (strip("file://localhost/")) reference.insert(0, "/");
  strip("file://");
  if (strip("$(find ") && reference.find(')') != std::string::npos)
    return findInPackage(reference.erase(reference.find(')'), 1), folder);
  if (strip("package://") || strip("model://")) return findInPackage(reference, folder);
  if (reference.find("://") != std::string::npos) return std::nullopt;
  if (const auto file = existing(folder, reference)) return Found{*file};
  return findByEnding(reference, folder);
}

std::optional<FileFinder::Found> FileFinder::findInPackage(const std::string& address, const fs::path& folder) {
  const size_t slash = std::min(address.find('/'), address.size());
  const std::string name = address.substr(0, slash);
  const fs::path rest = fs::path(address.substr(slash)).relative_path();
  if (name.empty()) {
    if (const auto file = existing(folder, rest)) return Found{*file};
    return findByEnding(rest, folder);
  }
  for (const bool thorough : {false, true})
    for (const fs::path& package : packageFolders(name, folder, thorough))
      if (const auto file = existing(package, rest)) return Found{*file};
  return findByEnding(address, folder);
}

std::optional<FileFinder::Found> FileFinder::findByEnding(const fs::path& path, const fs::path& folder) {
  std::vector<fs::path> endings;
  for (auto part = path.end(); part != path.begin() && *--part != ".." && *part != "/";)
    endings.insert(endings.begin(), endings.empty() ? *part : *part / endings.front());
  for (const fs::path& ending : endings)
    for (const fs::path& root : searchPaths_)
      if (const auto file = existing(root, ending); file && !isFolder(*file)) return Found{*file};
  // Nobody asked for these folders, so a bare file name is too little to go by unless it is all there is.
  if (endings.size() > 1) endings.pop_back();
  for (const fs::path& ending : endings)
    for (const fs::path& root : ancestors(folder, 3))
      if (const auto file = existing(root, ending); file && !isFolder(*file)) return Found{*file, true};
  return std::nullopt;
}

std::vector<fs::path> FileFinder::packageFolders(const std::string& name, const fs::path& folder, bool thorough) {
  std::vector<fs::path> found;
  const auto lookAt = [&](const fs::path& root) {
    if (root.filename() == name || declaredName(root) == name) found.push_back(root);
    if (isFolder(root / name)) found.push_back(root / name);
  };
  const auto lookUnder = [&](const fs::path& root, int depth) {
    const auto [first, last] = packagesUnder(root, depth).equal_range(folded(name));
    for (auto entry = first; entry != last; ++entry) found.push_back(entry->second);
  };
  for (const fs::path& root : searchPaths_) {
    lookAt(root);
    lookUnder(root, kWorkspaceDepth);
  }
  for (const fs::path& root : ancestors(absolutePath(folder))) lookAt(root);
  if (!thorough) return found;
  for (const fs::path& root : environmentPaths("ROS_PACKAGE_PATH")) {
    lookAt(root);
    lookUnder(root, kWorkspaceDepth);
  }
  for (const fs::path& prefix : environmentPaths("AMENT_PREFIX_PATH")) lookAt(prefix / "share");
  for (const fs::path& root : ancestors(absolutePath(folder)))
    if (root.filename() == "src") lookUnder(root, kWorkspaceDepth);
  for (const fs::path& root : ancestors(absolutePath(folder), kNearbyLevels)) lookUnder(root, 1);
  for (const fs::path& root : ancestors(absolutePath(folder), kNearbyLevels))
    if (isFolder(root / "src")) lookUnder(root / "src", kWorkspaceDepth);
  // colcon installs each package under a prefix of its own, or all under one.
  for (const fs::path& root : ancestors(absolutePath(folder))) {
    lookAt(root / "install" / name / "share");
    lookAt(root / "install" / "share");
  }
  return found;
}

std::optional<fs::path> FileFinder::existing(const fs::path& folder, const fs::path& relative) {
  const fs::path path = absolutePath(folder / relative);
  if (isThere(path)) return path;
  std::error_code error;
  if (const fs::path throughLinks = fs::canonical(folder / relative, error); !error) return throughLinks;
  fs::path walked;
  for (const fs::path& part : path) {
    if (isThere(walked / part)) {
      walked /= part;
      continue;
    }
    const PathsByName& names = listing(walked);
    if (names.count(folded(part.string())) != 1) return std::nullopt;
    walked = names.find(folded(part.string()))->second;
  }
  return walked;
}

const FileFinder::PathsByName& FileFinder::listing(const fs::path& folder) {
  const auto [entry, isNew] = listings_.try_emplace(folder);
  if (!isNew) return entry->second;
  std::error_code error;
  for (fs::directory_iterator item(folder, error); !error && item != fs::directory_iterator(); item.increment(error))
    entry->second.emplace(folded(item->path().filename().string()), item->path());
  return entry->second;
}

const FileFinder::PathsByName& FileFinder::packagesUnder(const fs::path& root, int depth) {
  const auto [entry, isNew] = packages_.try_emplace({root, depth});
  if (!isNew) return entry->second;
  std::deque<std::pair<fs::path, int>> waiting{{root, 0}};
  for (size_t visited = 0; !waiting.empty() && visited < kMostCrawledFolders; ++visited, waiting.pop_front()) {
    const auto& [folder, level] = waiting.front();
    const std::string& declared = declaredName(folder);
    entry->second.emplace(folded(declared.empty() ? folder.filename().string() : declared), folder);
    if (level == depth || (level > 0 && !declared.empty())) continue;
    for (const auto& [name, path] : listing(folder))
      if (!name.starts_with('.') && isFolder(path)) waiting.emplace_back(path, level + 1);
  }
  return entry->second;
}

const std::string& FileFinder::declaredName(const fs::path& folder) {
  const auto [entry, isNew] = declaredNames_.try_emplace(folder);
  if (!isNew || !isThere(folder / "package.xml")) return entry->second;
  try {
    entry->second = trimmed(loadXml(folder / "package.xml").requiredChild("name").content);
  } catch (const InputError&) {
    entry->second = folder.filename().string();  // A neighbour's broken manifest must not stop the search.
  }
  return entry->second;
}

}  // namespace loopwright
