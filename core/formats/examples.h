#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace loopwright {

struct Example {
  std::string name;
  std::string title;
  std::string description;
  std::filesystem::path file;
};

/// The example that the window opens with.
inline constexpr const char* kFirstExample = "poles";

/// The bundled scenes, by name.
std::vector<Example> examples();

/// A file that exists, or else the bundled example of that name. Throws InputError when it is neither.
std::filesystem::path findScene(const std::string& fileOrExample);

}  // namespace loopwright
