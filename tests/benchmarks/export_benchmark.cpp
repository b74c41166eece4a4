// Peak memory after a long video as a ratio of that after a short one, for this process and for ffmpeg.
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
constexpr std::array kSeconds{4.0, 40.0};

double peakMegabytes(int who) {
  rusage usage{};
  getrusage(who, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace

int main(int argc, char** argv) {
  const Problem problem = makeProblem(buildWorld(loadScene(findScene("four_bar"))));
  const Path path = plan(problem).path;
  const StagedFiles scratch(std::filesystem::temp_directory_path() / "video");
  const std::filesystem::path file = scratch.path(fmt::format("video{}", argc > 1 ? argv[1] : ".mp4"));
  std::vector<double> own, encoder;
  for (const double seconds : kSeconds) {
    exportMotion(problem.world, path, {.file = file, .fps = kRate, .duration = seconds, .width = 320, .height = 180});
    own.push_back(peakMegabytes(RUSAGE_SELF));
    encoder.push_back(peakMegabytes(RUSAGE_CHILDREN));
    fmt::print("{:5} frames: loopwright {:.0f} MB, ffmpeg {:.0f} MB\n", seconds * kRate, own.back(), encoder.back());
  }
  fmt::print("ratio: loopwright {:.2f}, ffmpeg {:.2f}\n", own[1] / own[0],
             encoder[0] > 0 ? encoder[1] / encoder[0] : 1);
}
