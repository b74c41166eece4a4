#include "tests/planners/rooms.h"

#include <fmt/format.h>

#include "core/formats/scene_file.h"
#include "tests/support/files.h"

namespace loopwright::test {
namespace {

constexpr const char* kBead = R"(<robot name="bead">
  <link name="ground"/><link name="slide"/>
  <link name="bead"><collision><geometry><sphere radius="0.0005"/></geometry></collision></link>
  <joint name="x" type="prismatic"><parent link="ground"/><child link="slide"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" velocity="1" effort="1"/></joint>
  <joint name="y" type="prismatic"><parent link="slide"/><child link="bead"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" velocity="1" effort="1"/></joint>
</robot>)";

constexpr const char* kRooms = R"(loopwright: 1
robots: [{{name: r, model: bead.urdf}}]
objects: [{{name: wall, pose: {{xyz: [0, {}, 0]}}, box: {{size: [0.001, 4, 1]}}}}]
queries:
  - {{name: across, start: {{r: [-0.53, -0.8]}}, goal: {{r: [0.41, -0.8]}}}}
  - {{name: back, start: {{r: [0.72, -0.8]}}, goal: {{r: [-0.67, -0.8]}}}}
  - {{name: to_a_point, start: {{r: [-0.53, -0.8]}}, goal: {{frame: r/bead, xyz: [0.3, -0.8, 0]}}}}
)";

}  // namespace

std::shared_ptr<const World> twoRooms(double wallTop) {
  const Scratch scratch;
  scratch.write("bead.urdf", kBead);
  return buildWorld(loadScene(scratch.write("rooms.yaml", fmt::format(kRooms, wallTop - 2))));
}

Problem exampleProblem(const std::string& name) {
  return makeProblem(buildWorld(loadScene(sourcePath("assets/examples/" + name + ".yaml"), {.visuals = false})));
}

}  // namespace loopwright::test
