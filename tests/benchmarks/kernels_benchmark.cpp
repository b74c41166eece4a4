// Kinematics, inverse kinematics, projection and contact tests, against KDL and FCL.
#include <fmt/format.h>

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>
#include <kdl/chainiksolverpos_nr.hpp>
#include <kdl/chainiksolvervel_pinv.hpp>

#include "core/collision/checker.h"
#include "core/ik/arm.h"
#include "core/model/joint_space.h"
#include "core/model/lane_projector.h"
#include "core/model/projector.h"
#include "core/planning/plan.h"
#include "core/planning/sample.h"
#include "tests/benchmarks/scenes.h"
#include "tests/benchmarks/timing.h"
#include "tests/collision/fcl_judge.h"
#include "tests/model/kdl_chain.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

constexpr int kCount = 1024, kRounds = 7;

void report(const std::string& what, double ours, const char* rival, double theirs, int count = kCount) {
  fmt::print("{:<44}{:>8.2f} us   {} {:>8.2f} us {:>7.1f}x\n", what, ours * 1e6 / count, rival, theirs * 1e6 / count,
             theirs / ours);
}

VectorList listOf(const std::vector<Config>& configs) {
  VectorList list(static_cast<int>(configs.front().size()));
  for (const Config& q : configs) list.append(q);
  return list;
}

std::vector<KDL::JntArray> kdlValues(const VectorList& configs) {
  std::vector<KDL::JntArray> values(configs.size());
  for (int i = 0; i < configs.size(); ++i) values[i].data = configs[i];
  return values;
}

void timeOneArm(const Scene& cell) {
  const Mechanism arm = compile({.robots = {cell.robots.front()}});
  const int tip = arm.joints.back().frame;
  const KDL::Chain chain = kdlChain(arm, tip);
  Random random(1);
  VectorList configs(arm.jointCount());
  configs.resize(kCount);
  for (int i = 0; i < kCount; ++i) drawJoints(arm, random, configs[i]);
  const std::vector<KDL::JntArray> values = kdlValues(configs);

  const LaneChain lanes(arm);
  LaneKinematics kinematics(lanes);
  KDL::ChainFkSolverPos_recursive forward(chain);
  std::vector<KDL::Frame> frames(kCount);
  FramePoses poses;
  const auto [plain, batched, kdl] = leastSeconds(
      kRounds,
      [&] {
        for (int i = 0; i < kCount; ++i) forwardKinematics(arm, configs[i], poses);
      },
      [&] {
        for (int i = 0; i < kCount; i += kLanes) {
          kinematics.load(configs.data(i), configs.width(), kLanes);
          kinematics.compute(kLanes);
        }
      },
      [&] {
        for (int i = 0; i < kCount; ++i) forward.JntToCart(values[i], frames[i]);
      });
  report("Forward kinematics, one at a time", plain, "KDL", kdl);
  report("Forward kinematics, in lanes", batched, "KDL", kdl);

  const Arm solver = Arm::find(arm, tip).value();
  std::vector<Pose> targets;
  for (int i = 0; i < kCount; ++i) targets.push_back(forwardKinematics(arm, configs[i])[tip]);
  KDL::ChainIkSolverPos_LMA numeric(chain, 1e-8);
  KDL::JntArray zero(arm.jointCount()), found(arm.jointCount());
  const auto [closedForm, iterated] = leastSeconds(
      3,
      [&] {
        for (const Pose& target : targets) solver.solve(target, zero.data);
      },
      [&] {
        for (const KDL::Frame& target : frames) numeric.CartToJnt(zero, target, found);
      });
  report("Inverse kinematics, all branches (KDL: one)", closedForm, "KDL", iterated);
}

/// KDL sees the loop as one chain, out along one arm and back down the other, whose end must return to its base.
void timeProjection(const World& world) {
  const Mechanism& mechanism = world.mechanism;
  const Closure& closure = mechanism.closures.front();
  VectorList open = listOf(sample(world, {.strategy = "nr", .count = kCount, .testCollision = false}).samples);
  Random random(1);
  for (int i = 0; i < kCount; ++i) open[i] += Config::NullaryExpr(open.width(), [&] { return 0.05 * random.normal(); });

  KDL::Chain loop = kdlChain(mechanism, closure.frameA);
  const int outward = static_cast<int>(loop.getNrOfJoints());
  loop.addSegment(fixedSegment(closure.offsetA * closure.offsetB.inverse()));
  for (int i = closure.frameB; i > 0; i = mechanism.frames[i].parent) {
    const Frame& frame = mechanism.frames[i];
    if (frame.motion != Motion::None) loop.addSegment(movingSegment(frame.motion, -frame.axis));
    loop.addSegment(fixedSegment(frame.parentFromJoint.inverse()));
  }
  std::vector<KDL::JntArray> values = kdlValues(open);
  for (KDL::JntArray& q : values) q.data.tail(open.width() - outward).reverseInPlace();
  KDL::ChainFkSolverPos_recursive forward(loop);
  KDL::ChainIkSolverVel_pinv velocity(loop);
  KDL::ChainIkSolverPos_NR newton(loop, forward, velocity, 50, 1e-7);
  KDL::JntArray closed(open.width());

  Projector projector(mechanism);
  const LaneClosures closures(mechanism);
  LaneProjector lanes(closures);
  const auto [plain, batched, kdl] = leastSeconds(
      kRounds,
      [&] {
        VectorList configs = open;
        for (int i = 0; i < kCount; ++i) projector.project(configs[i], {.tolerance = 1e-7, .keepLimits = false});
      },
      [&] {
        VectorList configs = open;
        for (int i = 0; i < kCount; i += kLanes) lanes.project(configs, i, kLanes, {20, false, 1e-7});
      },
      [&] {
        for (const KDL::JntArray& q : values) newton.CartToJnt(q, KDL::Frame::Identity(), closed);
      });
  report("Projection, one at a time", plain, "KDL", kdl);
  report("Projection, in lanes", batched, "KDL", kdl);
}

/// Along a planned path, where bodies pass close to each other and nothing ends a test early.
void timeContact(const std::string& scene) {
  const Problem problem = problemIn(scene);
  const Path path = plan(problem, {.smooth = false}).path;
  const VectorList configs = listOf(path);
  CollisionChecker checker(*problem.world->collision);
  const FclJudge judge(problem.world->mechanism);
  const auto [ours, fcl] = leastSeconds(
      kRounds, [&] { checker.firstBlocked(configs, 0, configs.size()); },
      [&] {
        for (const Config& q : path) judge.isFree(forwardKinematics(problem.world->mechanism, q));
      });
  report("Contact, " + std::filesystem::path(scene).stem().string(), ours, "FCL", fcl, configs.size());
}

}  // namespace

int main() {
  const Problem first = problemIn(defaultScenes().front());
  timeOneArm(*first.world->scene);
  timeProjection(*first.world);
  for (const std::string& scene : defaultScenes()) timeContact(scene);
}
