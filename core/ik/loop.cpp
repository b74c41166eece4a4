#include "core/ik/loop.h"

#include <limits>

namespace loopwright::ik {
namespace {

using Kind = LoopJoint::Kind;

/// A loop that is less flat than this cannot close in its plane.
constexpr double kFlat = 1e-8;

/// Collects joints and the rigid motions between them.
class LoopBuilder {
 public:
  void link(const Pose& pose) { pending_ = pending_ * pose; }

  void joint(const LoopJoint& joint) {
    (loop_.joints.empty() ? loop_.entry : loop_.joints.back().toNext) = pending_;
    loop_.joints.push_back(joint);
    pending_.setIdentity();
  }

  void frameJoint(const Frame& frame, double sense) {
    if (frame.motion == Motion::None) return;
    const Pose alongAxis(basisWithZ(frame.axis));
    link(alongAxis);
    joint({frame.motion == Motion::Slides ? Kind::Slides : Kind::Turns, frame.joint, sense * frame.multiplier,
           sense * frame.offset});
    link(alongAxis.inverse());
  }

  void closure(ClosureType type) {
    loop_.cut = loop_.size();
    loop_.closureIsJoint = type != ClosureType::Fixed;
    if (loop_.closureIsJoint) joint({type == ClosureType::Spherical ? Kind::Ball : Kind::Turns});
  }

  Loop finish() {
    if (!loop_.joints.empty()) loop_.joints.back().toNext = pending_ * loop_.entry;
    return std::move(loop_);
  }

 private:
  Loop loop_;
  Pose pending_ = Pose::Identity();
};

/// Takes the frames that it climbs from `budget`, and marks the joints that they mimic.
Loop traceLoop(const Mechanism& mechanism, const Closure& closure, std::int64_t& budget, std::vector<bool>& mimicked) {
  std::vector<const Frame*> sideA, sideB;
  for (int a = closure.frameA, b = closure.frameB; a != b; --budget) {
    int& later = a > b ? a : b;
    const Frame& frame = mechanism.frames[later];
    (a > b ? sideA : sideB).push_back(&frame);
    if (frame.joint >= 0 && mechanism.joints[frame.joint].frame != later) mimicked[frame.joint] = true;
    later = frame.parent;
  }
  LoopBuilder builder;
  for (auto frame = sideA.rbegin(); frame != sideA.rend(); ++frame) {
    builder.link((*frame)->parentFromJoint);
    builder.frameJoint(**frame, 1);
  }
  builder.link(closure.offsetA);
  builder.closure(closure.type);
  builder.link(closure.offsetB.inverse());
  for (const Frame* frame : sideB) {
    builder.frameJoint(*frame, -1);
    builder.link(frame->parentFromJoint.inverse());
  }
  return builder.finish();
}

/// Marks a planar loop, and makes its ball a pin.
void flatten(Loop& loop) {
  const bool ball = loop.hasBall();
  Pose round = Pose::Identity();
  std::optional<Vector3> normal;
  std::vector<Vector3> slides;
  for (int i = 0; i < loop.size(); ++i) {
    const LoopJoint& joint = loop.at(loop.cut + i);
    const Vector3 axis = round.linear().col(2);
    if (joint.kind == Kind::Slides) slides.push_back(axis);
    if (joint.kind == Kind::Turns && !normal) normal = axis;
    if (joint.kind == Kind::Turns && axis.cross(*normal).norm() > kFlat) return;
    joint.pass(round, 0);
  }
  if (!normal || std::abs(normal->dot(round.translation())) > kFlat) return;
  if (std::ranges::any_of(slides, [&](const Vector3& axis) { return std::abs(axis.dot(*normal)) > kFlat; })) return;
  loop.planar = ball || (round.linear() * *normal - *normal).norm() <= kFlat;
  if (!ball) return;

  const Pose upright(basisWithZ(*normal));
  const Pose arrival(Matrix3(round.linear().transpose() * upright.linear()));
  LoopJoint &pin = loop.joints[loop.cut], &before = loop.joints[(loop.cut + loop.size() - 1) % loop.size()];
  pin.kind = Kind::Turns;
  pin.toNext = upright.inverse() * pin.toNext;
  before.toNext = before.toNext * arrival;
}

Joint closureAngle(const Closure& closure) {
  constexpr double kEndless = std::numeric_limits<double>::infinity();
  return {closure.name, JointType::Continuous, -kEndless, kEndless, -kPi, kPi, 0, 0, closure.frameA, true};
}

}  // namespace

void LoopSet::measureClosures(ConfigRef values) const {
  for (const Loop& loop : loops) {
    if (!loop.closureIsJoint || loop.hasBall()) continue;
    Pose rest = loop.joints[loop.cut].toNext;
    for (int i = loop.cut + 1; i < loop.cut + loop.size(); ++i) loop.at(i).pass(rest, loop.at(i).amount(values));
    values[loop.joints[loop.cut].variable] = -std::atan2(rest(1, 0), rest(0, 0));
  }
}

Eigen::VectorXd LoopSet::valuesOf(const ConfigView& q) const {
  Eigen::VectorXd values(variableCount());
  values.head(jointCount) = q.head(jointCount);
  measureClosures(values);
  return values;
}

LoopSet findLoops(const Mechanism& mechanism, const std::vector<Closure>& closures) {
  LoopSet set{.variables = mechanism.joints, .jointCount = mechanism.jointCount()};
  set.mimicked.resize(set.variables.size());
  std::int64_t budget = 1'000'000 + 8 * static_cast<std::int64_t>(mechanism.frames.size());
  for (const Closure& closure : closures) {
    Loop loop = traceLoop(mechanism, closure, budget, set.mimicked);
    if (budget < 0) {
      set.tooLong = true;
      set.loops.clear();
      set.variables.resize(set.jointCount);
      break;
    }
    loop.closure = static_cast<int>(set.loops.size());
    flatten(loop);
    if (loop.closureIsJoint && !loop.hasBall()) {
      loop.joints[loop.cut].variable = set.variableCount();
      set.variables.push_back(closureAngle(closure));
    }
    set.loops.push_back(std::move(loop));
  }
  set.mimicked.resize(set.variables.size());
  return set;
}

}  // namespace loopwright::ik
