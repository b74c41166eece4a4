// The processor time to load each kind of file at ten times a usual size, as a ratio of the time at that size.
#include <fmt/format.h>
#include <unistd.h>

#include <ctime>

#include "core/formats/atomic_file.h"
#include "core/formats/mesh_file.h"
#include "core/formats/point_cloud_file.h"
#include "core/formats/scene_file.h"

namespace {

using namespace loopwright;
namespace fs = std::filesystem;

struct Kind {
  const char* file;
  int usualCount;
  const char* head;
  const char* item;  ///< {0} counts from 1 and {1} from 0.
  const char* tail;
};

constexpr const char* kSegment =
    "<link name='l{0}'><collision><geometry><box size='1 1 1'/></geometry></collision></link>"
    "<joint name='j{0}' type='continuous'><parent link='l{1}'/><child link='l{0}'/></joint>\n";

constexpr Kind kKinds[] = {
    {"objects.yaml", 200, "loopwright: 1\nobjects:\n",
     "- {{name: o{0}, pose: {{xyz: [{1}, 0, 0]}}, sphere: {{radius: 1}}}}\n", ""},
    {"joints.urdf", 200, "<robot><link name='l0'/>", kSegment, "</robot>"},
    {"macros.xacro", 200,
     "<robot><link name='l0'/><xacro:macro name='m' params='i'><link name='l${i}'/><joint name='j${i}' type='fixed'>"
     "<parent link='l${i - 1}'/><child link='l${i}'/><origin rpy='${pi / i} 0 0'/></joint></xacro:macro>",
     "<xacro:m i='{0}'/>\n", "</robot>"},
    {"shapes.scene", 200, "cell\n", "* o{0}\n1\nsphere\n1\n{1} 0 0\n0 0 0 1\n0 0 0 0\n", ".\n"},
    {"triangles.stl", 20'000, "solid\n", "outer loop\nvertex {0} 0 0\nvertex {1} 0 0\nvertex {1} 1 0\nendloop\n",
     "endsolid\n"},
    {"points.xyz", 50'000, "", "{0} 0.5 {1}\n", ""}};

double secondsToLoad(const Kind& kind, int count, const fs::path& file) {
  std::string text = kind.head;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(kind.item), i + 1, i);
  writeFile(file, text + kind.tail);
  double least = HUGE_VAL;
  for (int run = 0; run < 5; ++run) {
    const std::clock_t began = std::clock();
    if (file.extension() == ".stl")
      loadMesh(file);
    else if (isPointCloudFile(file))
      loadPointCloud(file);
    else
      loadScene(file);
    least = std::min(least, static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC);
  }
  fs::remove(file);
  return least;
}

}  // namespace

int main() {
  for (const Kind& kind : kKinds) {
    const fs::path file = fs::temp_directory_path() / fmt::format("loopwright-{}-{}", getpid(), kind.file);
    const double usual = secondsToLoad(kind, kind.usualCount, file),
                 large = secondsToLoad(kind, 10 * kind.usualCount, file);
    fmt::print("{:14}{:7}: {:8.2f} ms, ten times as many: {:8.2f} ms, ratio {:.1f}\n", kind.file, kind.usualCount,
               usual * 1e3, large * 1e3, large / usual);
  }
}
