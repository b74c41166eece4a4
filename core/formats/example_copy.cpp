#include "core/formats/example_copy.h"

#include <fmt/format.h>

#include <map>

#include "core/formats/atomic_file.h"
#include "core/formats/examples.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"
#include "core/formats/yaml.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;
/// What to write, by path in the copy.
using Contents = std::map<fs::path, std::string>;

/// The bundled robots lie beside the examples' folder; in a copy they lie beside the scene.
constexpr std::string_view kRobots = "../robots/";

void collectFiles(const Yaml& yaml, const fs::path& folder, Contents& contents) {
  if (yaml.isList())
    for (const Yaml& item : yaml.items()) collectFiles(item, folder, contents);
  if (yaml.isMap())
    for (const auto& [key, value] : yaml.entries()) collectFiles(value, folder, contents);
  std::error_code ignored;
  if (!yaml.isScalar() || !fs::is_regular_file(folder / yaml.text(), ignored)) return;
  const fs::path file = folder / yaml.text();
  if (!yaml.text().starts_with(kRobots)) {
    contents[yaml.text()] = readBytes(file);
    return;
  }
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(file.parent_path()))
    if (entry.is_regular_file()) contents[entry.path().lexically_relative(folder / "..")] = readBytes(entry.path());
}

fs::path exampleFile(const std::string& name) {
  std::vector<std::string> names;
  for (const Example& example : examples()) {
    if (example.name == name) return example.file;
    names.push_back(example.name);
  }
  throw InputError(fmt::format("there is no example {}{}", inQuotes(name), suggestion(name, names)));
}

}  // namespace

fs::path copyExample(const std::string& name, const fs::path& folder) {
  const fs::path source = exampleFile(name);
  std::string scene = readText(source);
  Contents contents;
  collectFiles(Yaml::parse(scene, source), source.parent_path(), contents);
  for (size_t at = 0; (at = scene.find(kRobots, at)) != std::string::npos;) scene.erase(at, 3);
  contents[source.filename()] = scene;

  std::error_code error;
  for (const auto& [file, content] : contents)
    if (fs::exists(folder / file, error) && readBytes(folder / file) != content)
      throw InputError({folder / file}, "exists and differs from the example's; move it, or choose another folder");
  for (const auto& [file, content] : contents) {
    const fs::path parent = fs::absolute(folder / file).parent_path();
    fs::create_directories(parent, error);
    if (error) throw InputError({parent}, "cannot be made: " + error.message());
    writeFile(folder / file, content);
  }
  return folder / source.filename();
}

}  // namespace loopwright
