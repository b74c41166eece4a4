#include "core/formats/examples.h"

#include <fmt/format.h>

#include <map>

#include "core/formats/words.h"
#include "core/formats/yaml.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

/// Beside the program in a build, and one level up once it is installed; the tests' programs lie deeper.
fs::path examplesFolder() {
  constexpr int kLevels = 3;
  std::error_code error;
  fs::path folder = fs::read_symlink("/proc/self/exe", error);
  for (int level = 0; level < kLevels; ++level) {
    folder = folder.parent_path();
    if (fs::path found = folder / "share/loopwright/examples"; fs::is_directory(found, error)) return found;
  }
  return {};
}

std::map<std::string, fs::path> exampleFiles() {
  std::map<std::string, fs::path> files;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(examplesFolder(), error))
    if (entry.path().extension() == ".yaml") files[entry.path().stem().string()] = entry.path();
  return files;
}

}  // namespace

std::vector<Example> examples() {
  std::vector<Example> found;
  for (const auto& [name, file] : exampleFiles()) {
    const Yaml scene = Yaml::load(file);
    found.push_back({name, scene["name"].text(name), std::string(trimmed(scene["description"].text(""))), file});
  }
  return found;
}

fs::path findScene(const std::string& fileOrExample) {
  std::error_code error;
  const fs::file_status status = fs::status(fileOrExample, error);
  if (fs::exists(status) && !fs::is_directory(status)) return fileOrExample;
  std::vector<std::string> names;
  for (const auto& [name, file] : exampleFiles()) {
    if (name == fileOrExample) return file;
    names.push_back(name);
  }
  if (fs::is_directory(status)) throw InputError({fileOrExample}, "is a folder, not a file");
  throw InputError({fileOrExample}, "there is no such file or example" + suggestion(fileOrExample, names));
}

}  // namespace loopwright
