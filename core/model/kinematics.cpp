#include "core/model/kinematics.h"

namespace loopwright {

namespace {

bool isPinned(const Mechanism& mechanism, int frame) {
  return std::ranges::any_of(mechanism.closures, [&](const Closure& closure) {
    const bool onA = closure.frameA == frame;
    return (onA || closure.frameB == frame) && !mechanism.frames[onA ? closure.frameB : closure.frameA].moves;
  });
}

/// The joint halfway between the world and `tip`.
int middleOfChain(const Mechanism& mechanism, int tip) {
  std::vector<int> moved;
  for (int i = tip; i > 0; i = mechanism.frames[i].parent)
    if (mechanism.frames[i].motion != Motion::None) moved.push_back(i);
  return moved.empty() ? tip : moved[(moved.size() - 1) / 2];
}

}  // namespace

void forwardKinematics(const Mechanism& mechanism, const ConfigView& q, FramePoses& worldFromFrame) {
  worldFromFrame.resize(mechanism.frames.size(), Pose::Identity());
  for (size_t i = 1; i < mechanism.frames.size(); ++i) {
    const Frame& frame = mechanism.frames[i];
    const Pose& parent = worldFromFrame[frame.parent];
    Matrix3 rotation = parent.linear() * frame.parentFromJoint.linear();
    Vector3 position = parent.linear() * frame.parentFromJoint.translation() + parent.translation();
    if (frame.motion != Motion::None) {
      const double value = frame.multiplier * q[frame.joint] + frame.offset;
      if (frame.motion == Motion::Turns)
        rotation = rotation * rotationAbout(frame.axis, value);
      else
        position += rotation * frame.axis * value;
    }
    worldFromFrame[i].linear() = rotation;
    worldFromFrame[i].translation() = position;
  }
}

FramePoses forwardKinematics(const Mechanism& mechanism, const ConfigView& q) {
  FramePoses poses;
  forwardKinematics(mechanism, q, poses);
  return poses;
}

Eigen::MatrixXd frameJacobian(const Mechanism& mechanism, const FramePoses& poses, int frame, const Vector3& point) {
  Eigen::MatrixXd jacobian = Eigen::MatrixXd::Zero(6, mechanism.jointCount());
  for (int i = frame; i > 0; i = mechanism.frames[i].parent) {
    const Frame& moved = mechanism.frames[i];
    if (moved.motion == Motion::None) continue;
    const Vector3 axis = poses[i].linear() * moved.axis * moved.multiplier;
    const bool turns = moved.motion == Motion::Turns;
    jacobian.col(moved.joint).head<3>() += turns ? axis.cross(point - poses[i].translation()) : axis;
    if (turns) jacobian.col(moved.joint).tail<3>() += axis;
  }
  return jacobian;
}

int tracedFrame(const Mechanism& mechanism) {
  const std::vector<Frame>& frames = mechanism.frames;
  int held = 0;
  double heldSize = -1;
  for (const Body& body : mechanism.bodies) {
    if (frames[body.frame].group >= 0 || !frames[body.frame].moves) continue;
    const Bounds box = bounds(body.shape, Pose::Identity());
    if (box.isEmpty() || box.diagonal().norm() <= heldSize) continue;
    held = body.frame;
    heldSize = box.diagonal().norm();
  }
  if (held > 0) return held;
  if (!mechanism.closures.empty()) {
    std::vector<int> uses(frames.size());
    for (const Closure& closure : mechanism.closures)
      for (const int frame : {closure.frameA, closure.frameB}) uses[frame] += frames[frame].moves ? 1 : 0;
    // Of equals the last, which in a stack of platforms is the top one.
    const int joined = static_cast<int>(uses.rend() - std::max_element(uses.rbegin(), uses.rend())) - 1;
    return isPinned(mechanism, joined) ? middleOfChain(mechanism, joined) : joined;
  }
  constexpr double kFixedFrameDepth = 1e-3;
  std::vector<double> depth(frames.size());
  for (size_t i = 1; i < frames.size(); ++i)
    depth[i] = depth[frames[i].parent] + (frames[i].motion != Motion::None ? 1 : kFixedFrameDepth);
  return static_cast<int>(std::ranges::max_element(depth) - depth.begin());
}

}  // namespace loopwright
