#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>

#include "core/formats/csv.h"
#include "core/formats/mesh_source.h"
#include "core/formats/moveit_scene.h"
#include "core/formats/point_records.h"
#include "core/formats/result_file.h"
#include "core/formats/scene_file.h"
#include "core/formats/text_file.h"
#include "core/graph/build.h"
#include "core/graph/graph_file.h"
#include "core/graph/positioning.h"
#include "core/study/trial_file.h"

namespace {

using namespace loopwright;
namespace fs = std::filesystem;

/// A copy of the fixtures, so that an input finds a robot, a mesh and a cloud beside it.
class Folder {
 public:
  Folder() {
    fs::create_directories(path_);
    fs::copy(FIXTURES, path_);
  }
  ~Folder() { fs::remove_all(root_); }

  fs::path path(const char* name) const { return path_ / name; }
  fs::path write(const char* name, const std::string& bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
  }

 private:
  fs::path root_ = fs::temp_directory_path() / fmt::format("loopwright-fuzz-{}", getpid());
  fs::path path_ = root_ / "a/b/c";  // So deep that the search for packages stays inside it.
};

const Folder& folder() {
  static const Folder kFolder;
  return kFolder;
}

const Mechanism& arm() {
  static const Mechanism kArm = compile(loadScene(folder().path("arm.urdf")));
  return kArm;
}

void scene(const std::string& bytes) {
  const Scene loaded = loadScene(folder().write("input.yaml", bytes));
  compile(loaded);
  try {
    loadScene(folder().write("saved.yaml", sceneText(loaded, folder().path(""))));
  } catch (const InputError& error) {
    throw std::logic_error(fmt::format("a saved scene does not open: {}", error.what()));
  }
}

void xacro(const std::string& bytes) { compile(loadScene(folder().write("input.xacro", bytes))); }
void result(const std::string& bytes) { loadResult(folder().write("input.json", bytes), arm()); }
void moveit(const std::string& bytes) { parseMoveItScene(decodeText(bytes, "input"), "input"); }

/// A file of another robot is refused at once, so the input also takes the place of a stretch of a fitting file.
void graph(const std::string& bytes) {
  static const kg::ArmChain kChain = kg::findPositioning(arm(), "tip").chain;
  static const std::string kFitting =
      kg::graphBytes(*kg::buildGraph(kChain, kg::Sizer(kChain).chooseWithin({30, 0.3})));
  std::string mixed = kFitting;
  if (bytes.size() > 2) {
    const size_t at = static_cast<unsigned char>(bytes[0]) * 256U + static_cast<unsigned char>(bytes[1]);
    mixed.replace(at % mixed.size(), bytes.size() - 2, bytes, 2);
  }
  try {
    kg::parseGraph(bytes, "input", kChain, 64);
  } catch (const InputError&) {
    kg::parseGraph(mixed, "input", kChain, 64);
  }
}

void csv(const std::string& bytes) {
  const Csv table(decodeText(bytes, "input"), "input");
  for (int row = 0; row < table.rowCount(); ++row)
    for (int column = 0; column < table.columnCount(); ++column) table.number(row, column);
}

void runs(const std::string& bytes) {
  const char* name = bytes.starts_with("{\"") ? "input.jsonl" : bytes.starts_with('{') ? "input.json" : "input.csv";
  loadTrials(folder().write(name, bytes));
}

/// Point clouds, and what tidies a mesh for assimp.
void points(const std::string& bytes) {
  if (bytes.starts_with("ply")) {
    readMeshSource(folder().write("input.ply", bytes));
    readPlyPoints(bytes, "input");
  } else if (bytes.starts_with("VERSION")) {
    readPcdPoints(bytes, "input");
  } else {
    readMeshSource(folder().write(bytes.starts_with("solid") ? "input.stl" : "input.obj", bytes));
  }
}

}  // namespace

/// An InputError is the right answer to bad input; anything else that is thrown is a finding.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  static const std::map<std::string, void (*)(const std::string&)> kTargets{
      {"fuzz_scene", scene}, {"fuzz_xacro", xacro},   {"fuzz_result", result}, {"fuzz_graph", graph},
      {"fuzz_csv", csv},     {"fuzz_moveit", moveit}, {"fuzz_points", points}, {"fuzz_runs", runs}};
  try {
    kTargets.at(program_invocation_short_name)({data, data + size});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
