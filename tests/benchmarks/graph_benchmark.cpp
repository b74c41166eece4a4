// Building a kinematic graph against one pass of plain forward kinematics over its grid, in time and in memory.
#include <fmt/format.h>
#include <malloc.h>

#include <fstream>

#include "core/formats/examples.h"
#include "core/formats/scene_file.h"
#include "core/graph/build.h"
#include "core/graph/positioning.h"
#include "tests/benchmarks/timing.h"

using namespace loopwright;
using namespace loopwright::kg;

namespace {

constexpr int kRepeats = 3;
constexpr double kMostPasses = 5, kMostBytesPerNode = 32, kMostGrowth = 1.5;

/// A line of /proc/self/status, such as "VmRSS:".
double statusBytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != key) {
  }
  double kilobytes = 0;
  status >> kilobytes;
  return 1024 * kilobytes;
}

/// How far the resident memory rises while `work` runs.
double peakBytesOf(const std::function<void()>& work) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // Resets the high-water mark.
  const double before = statusBytes("VmRSS:");
  work();
  return statusBytes("VmHWM:") - before;
}

/// Returns whether every target is met. The resolutions go from coarse to fine.
bool measure(const std::string& name, const std::filesystem::path& file, const std::vector<Resolution>& resolutions) {
  const ArmChain chain = findPositioning(compile(loadScene(file, {.visuals = false})), {}).chain;
  bool met = true;
  double firstPace = 0;
  for (const Resolution& resolution : resolutions) {
    const GraphSize size = Sizer(chain).chooseWithin({resolution.degrees, resolution.metres});
    std::shared_ptr<const KinematicGraph> graph;
    const double bytes = peakBytesOf([&] { graph = buildGraph(chain, size); }) / size.nodes;
    // Only the positioning joints and only the point: the least that plain forward kinematics can be.
    volatile double sink = 0;
    const auto onePass = [&] {
      for (Node node = 0; node < graph->grid.nodeCount(); ++node) sink = chain.position(graph->grid.config(node)).x();
    };
    const auto [building, kinematics] = test::leastSeconds(
        kRepeats, [&] { buildGraph(chain, size); }, onePass);
    const double pace = building / kinematics;  // A pass is linear, so this stays level if building is.
    if (firstPace == 0) firstPace = pace;
    fmt::print("{:<11}{:>7}{:>7}{:>12}{:>10}{:>10.1f}{:>11.2f}{:>9.2f}{:>12.1f}\n", name, resolution.degrees,
               resolution.metres, countText(size.nodes), countText(graph->vertexCount()), building * 1e3, pace,
               pace / firstPace, bytes);
    met = met && pace <= kMostPasses && bytes <= kMostBytesPerNode && pace <= kMostGrowth * firstPace;
  }
  return met;
}

}  // namespace

/// The argument is the IRB 120's URDF file, by default that of ../shared.
int main(int argc, char** argv) {
  const std::filesystem::path irb120 = argc > 1 ? argv[1] : "../shared/robots/abb_irb120_support/urdf/irb120_3_58.urdf";
  fmt::print("{:<11}{:>7}{:>7}{:>12}{:>10}{:>10}{:>11}{:>9}{:>12}\n", "arm", "c_res", "t_res", "nodes", "vertices",
             "ms", "FK passes", "growth", "bytes/node");
  bool met = measure("planar_arm", findScene("planar_arm"), {{1, 0.05}, {0.5, 0.05}, {0.25, 0.05}});
  const std::vector<Resolution> spatial{{4, 0.1}, {2, 0.05}, {2, 0.03}, {1.5, 0.04}};
  const bool vendor = std::filesystem::exists(irb120);
  met = measure(vendor ? "irb120" : "clutter", vendor ? irb120 : findScene("clutter"), spatial) && met;
  fmt::print("Targets: at most {} passes, {} times the first row's passes, and {} bytes a node: {}\n", kMostPasses,
             kMostGrowth, kMostBytesPerNode, met ? "met" : "MISSED");
  return met ? 0 : 1;
}
