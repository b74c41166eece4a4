#include "ui/editing/reach.h"

#include "core/base/deadline.h"
#include "core/collision/contacts.h"
#include "core/model/joint_space.h"
#include "core/model/projector.h"

namespace loopwright::ui {
namespace {

constexpr int kAttempts = 150;
constexpr double kSeconds = 3;

Pose facing(const Vector3& point, const Vector3& direction) {
  Pose pose = Pose::Identity();
  pose.linear() = basisWithZ(direction);
  pose.translation() = point;
  return pose;
}

template <class Test>
Bounds boundsIn(const Mechanism& mechanism, const FramePoses& poses, const Pose& worldFromView, Test wanted) {
  Bounds box;
  for (const Body& body : mechanism.bodies)
    if (wanted(body.frame))
      box.extend(bounds(body.shape, worldFromView.inverse() * poses[body.frame] * body.frameFromShape));
  return box;
}

/// At the far end of a part, along the axis of its joint, with z pointing out.
Pose tipOf(const Mechanism& mechanism, const FramePoses& poses, int part) {
  const Frame& joint = mechanism.frames[part];
  const Pose worldFromAxis = poses[part] * facing(Vector3::Zero(), joint.axis);
  Bounds box =
      boundsIn(mechanism, poses, worldFromAxis, [&](int frame) { return mechanism.frames[frame].part == part; });
  box.extend(Vector3::Zero());
  const double behind = (worldFromAxis.inverse() * poses[joint.parent].translation()).z();
  const double outward = std::abs(behind) > 1e-3 ? -behind : box.center().z();
  return worldFromAxis * (outward >= 0 ? facing({0, 0, box.max().z()}, Vector3::UnitZ())
                                       : facing({0, 0, box.min().z()}, -Vector3::UnitZ()));
}

/// In the frame of the body that was hit, with z pointing in.
Pose gripOn(const Mechanism& mechanism, const FramePoses& poses, const Hit& hit) {
  const Pose& worldFromBody = poses[hit.id];
  const Vector3 point = worldFromBody.inverse() * hit.point;
  const Bounds box = boundsIn(mechanism, poses, worldFromBody, [&](int frame) { return frame == hit.id; });
  int axis = 0;
  const double length = box.sizes().maxCoeff(&axis), along = (point - box.center())[axis];
  const bool slender = !box.isEmpty() && length > 1.5 * (box.sizes().sum() - length);
  if (!slender || std::abs(along) < length / 4) return facing(point, worldFromBody.linear().transpose() * -hit.normal);
  const Vector3 outward = Vector3::Unit(axis) * std::copysign(1.0, along);
  return facing(box.center() + outward * length / 2, -outward);
}

/// Those between the two sides of a closure that is to be made do not count.
int contactCount(const World& world, const Config& q, const std::vector<Closure>& extra) {
  const Mechanism& mechanism = world.mechanism;
  const auto parts = [&](const auto& pair) {
    return std::set{mechanism.frames[pair.frameA].part, mechanism.frames[pair.frameB].part};
  };
  return static_cast<int>(std::ranges::count_if(
      contactsWithin(*world.collision, forwardKinematics(mechanism, q), mechanism.clearance),
      [&](const Contact& contact) { return extra.empty() || parts(contact) != parts(extra.front()); }));
}

std::optional<Config> bestPose(const World& world, const Config& q, const std::vector<Closure>& extra,
                               const std::vector<bool>& moves, const Deadline& deadline) {
  const Mechanism& mechanism = world.mechanism;
  Projector projector(mechanism, extra);
  for (int i = 0; i < q.size(); ++i) projector.hold(i, !moves[i]);
  Random random(1);
  std::optional<Config> best;
  std::pair<int, double> bestCost;
  for (int attempt = 0; attempt < kAttempts && !deadline.passed(); ++attempt) {
    Config trial = q;
    if (attempt > 0) drawJoints(mechanism, random, trial);
    for (int i = 0; i < q.size(); ++i) trial[i] = moves[i] ? trial[i] : q[i];
    if (!projector.project(trial)) continue;
    const std::pair cost(contactCount(world, trial, extra), (trial - q).norm());
    if (best && cost >= bestCost) continue;
    best = trial;
    bestCost = cost;
  }
  return best;
}

}  // namespace

Closure approach(const Mechanism& mechanism, const FramePoses& poses, int holder, const Hit& target) {
  return {.type = ClosureType::Revolute,
          .frameA = holder,
          .frameB = target.id,
          .offsetA = poses[holder].inverse() * tipOf(mechanism, poses, mechanism.frames[holder].part),
          .offsetB = gripOn(mechanism, poses, target)};
}

std::optional<Config> closingPose(const World& world, const Config& q, const std::vector<Closure>& extra,
                                  const std::stop_token& stop) {
  const std::vector<Frame>& frames = world.mechanism.frames;
  if (!extra.empty()) {
    std::vector<bool> arm(q.size());
    for (int frame = extra.front().frameA; frame > 0; frame = frames[frame].parent)
      if (frames[frame].joint >= 0) arm[frames[frame].joint] = true;
    if (std::optional<Config> pose = bestPose(world, q, extra, arm, {kSeconds, stop})) return pose;
  }
  return bestPose(world, q, extra, std::vector<bool>(q.size(), true), {kSeconds, stop});
}

}  // namespace loopwright::ui
