// How costs grow with obstacles, triangles, nodes and threads, and what an edit and a recording cost.
#include <fmt/format.h>

#include "core/collision/checker.h"
#include "core/collision/model.h"
#include "core/model/joint_space.h"
#include "core/planners/nearest.h"
#include "core/planning/plan.h"
#include "core/planning/sample.h"
#include "core/study/benchmark.h"
#include "tests/benchmarks/scenes.h"
#include "tests/benchmarks/timing.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

constexpr int kRounds = 7;

void report(const char* what, const std::array<double, 2>& seconds) {
  fmt::print("{:<62}{:>7.2f}x\n", what, seconds[1] / seconds[0]);
}

/// Free in `crowded` and so in `sparse`, which keeps an early hit from flattering the crowded scene.
std::array<double, 2> contactSeconds(const World& sparse, const World& crowded) {
  const std::vector<Config> samples = sample(crowded, {.count = 1024}).samples;
  VectorList configs(crowded.mechanism.jointCount());
  for (const Config& q : samples) configs.append(q);
  CollisionChecker first(*sparse.collision), second(*crowded.collision);
  return leastSeconds(
      kRounds, [&] { first.firstBlocked(configs, 0, configs.size()); },
      [&] { second.firstBlocked(configs, 0, configs.size()); });
}

std::shared_ptr<const World> withCubes(Scene scene, int count) {
  Random random(1);
  for (int i = 0; i < count; ++i) {
    const Vector3 position(random.uniform(-1.2, 1.2), random.uniform(-1.2, 1.2), random.uniform(0, 1.2));
    scene.objects.push_back({fmt::format("cube{}", i), "", {position}, Box{Vector3::Constant(0.02)}});
  }
  return buildWorld(std::move(scene));
}

/// The same surface, each triangle cut into a fan of ten.
std::shared_ptr<const Mesh> tenTimesFiner(const Mesh& mesh) {
  auto finer = std::make_shared<Mesh>(Mesh{mesh.vertices});
  for (const auto& corners : mesh.triangles) {
    const auto centre = static_cast<std::uint32_t>(finer->vertices.size());
    finer->vertices.emplace_back((mesh.vertices[corners[0]] + mesh.vertices[corners[1]] + mesh.vertices[corners[2]]) /
                                 3);
    for (int side = 0; side < 3; ++side)
      for (int i = 0, cuts = side == 0 ? 4 : 3; i < cuts; ++i) {
        const Vector3 &from = mesh.vertices[corners[side]], &to = mesh.vertices[corners[(side + 1) % 3]];
        finer->vertices.emplace_back(from + (to - from) * i / cuts);
      }
    for (std::uint32_t i = 0; i < 10; ++i)
      finer->triangles.push_back({centre, centre + 1 + i, centre + 1 + (i + 1) % 10});
  }
  return finer;
}

std::shared_ptr<const World> withFinerRobots(Scene scene) {
  for (SceneRobot& robot : scene.robots) {
    RobotModel model = *robot.model;
    for (RobotLink& link : model.links)
      for (LinkGeometry& geometry : link.collisions)
        if (auto* shape = std::get_if<MeshShape>(&geometry.shape)) shape->mesh = tenTimesFiner(*shape->mesh);
    robot.model = std::make_shared<RobotModel>(std::move(model));
  }
  return buildWorld(std::move(scene));
}

void timeNeighbours(const World& world) {
  constexpr int kQueries = 1000;
  const std::vector<Config> samples = sample(world, {.count = 100000 + kQueries, .testCollision = false}).samples;
  const Metric metric = jointMetric(world.mechanism);
  NearestNeighbours few(metric), many(metric);
  for (int i = kQueries; i < std::ssize(samples); ++i) {
    if (few.size() < 1000) few.add(i, samples[i]);
    many.add(i, samples[i]);
  }
  const auto query = [&](const NearestNeighbours& index) {
    for (int i = 0; i < kQueries; ++i) index.nearest(samples[i]);
  };
  const auto seconds = leastSeconds(
      kRounds, [&] { query(few); }, [&] { query(many); });
  report(fmt::format("Nearest of 100,000 nodes ({:.1f} us) against 1,000", seconds[1] * 1e6 / kQueries).c_str(),
         seconds);
}

void timeThreads(const Problem& problem) {
  const auto build = [&](int threads) {
    plan(problem, {.planner = "prm", .threads = threads, .smooth = false, .settings = {{"nodes", "5000"}}});
  };
  report("Speed of building a roadmap on two threads against one", leastSeconds(
                                                                       kRounds, [&] { build(2); }, [&] { build(1); }));
  const Lineup lineup = lineUp({.scenes = {{"scene", problem}}});
  const auto bench = [&](int threads) { runBenchmark(lineup, {.runs = 100}, {.threads = threads}); };
  report("Speed of bench on two threads against one", leastSeconds(
                                                          3, [&] { bench(2); }, [&] { bench(1); }));
}

void timeRecording(const Problem& problem) {
  const auto planSeeds = [&](bool recorded) {
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
      SearchLog log;
      plan(problem, {.seed = seed, .smooth = false}, {recorded ? &log : nullptr});
    }
  };
  report("A search that is recorded against one that is not",
         leastSeconds(
             kRounds, [&] { planSeeds(false); }, [&] { planSeeds(true); }));
}

}  // namespace

int main() {
  const Problem problem = problemIn(defaultScenes().front());
  const World& world = *problem.world;
  const Scene& scene = *world.scene;
  report("Contact test among 40 obstacles against 4", contactSeconds(world, *withCubes(scene, 36)));
  report("Contact test among 400 obstacles against 40", contactSeconds(*withCubes(scene, 36), *withCubes(scene, 396)));
  report("Contact test with ten times the triangles", contactSeconds(world, *withFinerRobots(scene)));
  Scene moved = scene;
  moved.objects.back().pose.xyz.x() += 0.01;
  report("Set-up from nothing against set-up after moving an obstacle",
         leastSeconds(
             kRounds, [&] { buildWorld(moved, &world); }, [&] { buildWorld(moved); }));
  timeNeighbours(world);
  timeRecording(problem);
  timeThreads(problem);
}
