#include "tests/export/motions.h"

#include <QDir>

#include "core/formats/scene_file.h"
#include "core/planning/plan.h"

namespace loopwright::test {
namespace {

namespace fs = std::filesystem;

constexpr auto kWheel = R"(<robot name="wheel">
  <link name="hub"><collision><geometry><sphere radius="0.05"/></geometry></collision></link>
  <link name="spoke">
    <visual><origin xyz="0.25 0 0"/><geometry><box size="0.5 0.08 0.08"/></geometry>
      <material name="red"><color rgba="1 0 0.5 1"/></material></visual>
    <collision><origin xyz="0.25 0 0"/><geometry><box size="0.5 0.08 0.08"/></geometry></collision>
  </link>
  <link name="slider"><collision><geometry><sphere radius="0.05"/></geometry></collision></link>
  <joint name="spin" type="continuous"><parent link="hub"/><child link="spoke"/>
    <origin xyz="0 0 0.2"/><axis xyz="0 0 1"/><limit effort="1" velocity="2"/></joint>
  <joint name="reach" type="prismatic"><parent link="spoke"/><child link="slider"/>
    <origin xyz="0.5 0 0" rpy="0.3 0 0"/><axis xyz="1 0 0"/><limit lower="0" upper="1" effort="1" velocity="0"/></joint>
</robot>)";

}  // namespace

std::shared_ptr<const World> worldOf(const fs::path& scene) { return buildWorld(loadScene(scene, {.visuals = false})); }

Planned planned(const fs::path& scene, std::uint64_t seed) {
  const std::shared_ptr<const World> world = worldOf(scene);
  return {world, plan(makeProblem(world), {.seed = seed, .timeout = 600})};
}

fs::path exampleFile(const std::string& name) { return sourcePath("assets/examples/" + name + ".yaml"); }

fs::path wheelScene(const Scratch& scratch, const std::string& more) {
  scratch.write("wheel.urdf", kWheel);
  return scratch.write("wheel.yaml", "loopwright: 1\nrobots:\n  - name: wheel\n    model: wheel.urdf\n" + more);
}

Path wheelPath(const std::vector<std::pair<double, double>>& spinAndReach) {
  Path path;
  for (const auto& [spin, reach] : spinAndReach) path.emplace_back(Eigen::Vector2d(spin, reach));
  return path;
}

ExportCase::ExportCase()
    : scene(wheelScene(scratch)), result(scratch.write("result.json", R"({"path": [[0, 0], [2, 0.3]]})")) {
  fs::create_directory(out());
}

std::vector<std::string> ExportCase::arguments(const std::string& name, const std::vector<std::string>& options) const {
  std::vector<std::string> all{"export", scene, result, "-o", out(name)};
  all.insert(all.end(), options.begin(), options.end());
  return all;
}

Output ExportCase::exportAfter(const std::string& setup, const std::string& name,
                               const std::vector<std::string>& options) const {
  std::vector<std::string> all = arguments(name, options);
  all.insert(all.begin(), {"-c", setup + R"(; exec "$0" "$@")", programPath()});
  return run("sh", all);
}

Output ExportCase::exportTo(const std::string& name, const std::vector<std::string>& options) const {
  return exportAfter("unset DISPLAY WAYLAND_DISPLAY", name, options);
}

QStringList ExportCase::written() const {
  return QDir(out()).entryList(QDir::AllEntries | QDir::Hidden | QDir::System | QDir::NoDotAndDotDot, QDir::Name);
}

TimedPath timedPathOf(const std::vector<JointState>& samples) {
  TimedPath timed;
  for (const JointState& sample : samples) {
    timed.times.push_back(sample.seconds);
    timed.path.push_back(sample.position);
  }
  return timed;
}

Strain strainOf(const Mechanism& mechanism, const TimedPath& timed) {
  Warnings ignored;
  const RateLimits limits = rateLimits(mechanism, ignored);
  const int count = static_cast<int>(timed.times.size());
  // At rest before the first sample and after the last.
  const auto step = [&](int i) { return i < 0 || i + 1 >= count ? 0 : timed.times[i + 1] - timed.times[i]; };
  const auto velocity = [&](int i, int j) {
    return step(i) == 0 ? 0 : (timed.path[i + 1].data()[j] - timed.path[i].data()[j]) / step(i);
  };
  Strain strain;
  for (int i = 0; i < count; ++i) {
    double most = 0;
    for (int j = 0; j < mechanism.jointCount(); ++j) {
      const double speed = std::abs(velocity(i, j)) / limits.speeds.data()[j];
      const double acceleration =
          2 * std::abs(velocity(i, j) - velocity(i - 1, j)) / (step(i) + step(i - 1)) / limits.accelerations.data()[j];
      strain.speed = std::max(strain.speed, speed);
      strain.acceleration = std::max(strain.acceleration, acceleration);
      most = std::max({most, speed, acceleration});
    }
    if (most > 0.9) strain.saturatedShare += 1.0 / count;
    if (i + 1 < count) strain.shortestStep = std::min(strain.shortestStep, step(i));
  }
  return strain;
}

QString faultOf(const World& world, const Path& path) {
  const std::optional<PathFault> fault = motionFault(world, path);
  return fault ? QString::fromStdString(fault->message) : QString();
}

}  // namespace loopwright::test
