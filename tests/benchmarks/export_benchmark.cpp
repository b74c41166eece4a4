// Peak memory after a long video as a ratio of that after a short one. ffmpeg's own is not counted.
// Usage: export_benchmark [.mp4|.webm|.gif|.png]
#include <fmt/format.h>
#include <sys/resource.h>

#include "core/exports/staged_files.h"
#include "core/formats/examples.h"
#include "core/formats/scene_file.h"
#include "core/planning/plan.h"
#include "render/film/export_motion.h"

namespace {

using namespace loopwright;

constexpr double kRate = 25;
constexpr std::array kSeconds{3.0, 15.0};

double peakMegabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace

int main(int argc, char** argv) {
  const Problem problem = makeProblem(buildWorld(loadScene(findScene("four_bar"))));
  const Path path = plan(problem).path;
  const StagedFiles scratch(std::filesystem::temp_directory_path() / "video");
  const std::filesystem::path file = scratch.path(fmt::format("video{}", argc > 1 ? argv[1] : ".mp4"));
  std::vector<double> peaks;
  for (const double seconds : kSeconds) {
    exportMotion(problem.world, path, {.file = file, .fps = kRate, .duration = seconds, .width = 192, .height = 108});
    peaks.push_back(peakMegabytes());
    fmt::print("{:5} frames: {:.0f} MB\n", seconds * kRate, peaks.back());
  }
  fmt::print("ratio: {:.2f}\n", peaks.back() / peaks.front());
}
