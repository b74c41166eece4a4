#include "core/graph/arm_tip.h"

#include "core/model/kinematics.h"

namespace loopwright::kg {
namespace {

constexpr int kMostFingerJoints = 4;
constexpr int kFewestArmJoints = 2;

bool isIndependent(const Mechanism& mechanism, int frame) {
  const int joint = mechanism.frames[frame].joint;
  return joint >= 0 && mechanism.joints[joint].frame == frame;
}

/// The moving frames of the longest chain, from the base on, up to the part where it forks into fingers.
std::vector<int> movingFramesOfArm(const Mechanism& mechanism, const Group& robot) {
  const std::vector<Frame>& frames = mechanism.frames;
  std::vector<int> depth(frames.size()), branches(frames.size());
  for (int i = robot.firstFrame; i < robot.firstFrame + robot.frameCount; ++i) {
    depth[i] = depth[frames[i].parent];
    if (frames[i].motion == Motion::None) continue;
    depth[i] += isIndependent(mechanism, i) ? static_cast<int>(frames.size()) : 1;
    ++branches[frames[frames[i].parent].part];
  }
  std::vector<int> chain;
  for (auto i = static_cast<int>(std::ranges::max_element(depth) - depth.begin()); i > 0; i = frames[i].parent)
    if (frames[i].motion != Motion::None) chain.push_back(i);
  std::ranges::reverse(chain);

  const int count = static_cast<int>(chain.size());
  for (int kept = std::max(kFewestArmJoints, count - kMostFingerJoints); kept < count; ++kept) {
    // A fork near the base, such as a balancer's, leaves more joints beyond it than a hand has for its arm.
    if (branches[chain[kept - 1]] > 1 && count - kept < kept) return {chain.begin(), chain.begin() + kept};
  }
  return chain;
}

}  // namespace

ArmTip findTip(const Mechanism& mechanism, const Group& robot) {
  const std::vector<int> chain = movingFramesOfArm(mechanism, robot);
  const int last = chain.back();
  ArmTip tip{.frame = last};
  std::ranges::copy_if(chain, std::back_inserter(tip.jointFrames),
                       [&](int frame) { return isIndependent(mechanism, frame); });

  const FramePoses poses = forwardKinematics(mechanism, Config::Zero(mechanism.jointCount()));
  const auto distanceOf = [&](int frame) { return (poses[frame].translation() - poses[last].translation()).norm(); };
  for (int i = last + 1; i < robot.firstFrame + robot.frameCount; ++i)
    if (mechanism.frames[i].part == last && distanceOf(i) > distanceOf(tip.frame)) tip.frame = i;
  if (tip.frame != last || mechanism.frames[last].motion == Motion::Slides || std::ssize(chain) > 3) return tip;

  // A short arm without a tool frame ends at the far end of its last bar.
  Bounds bar;
  for (const Body& body : mechanism.bodies)
    if (body.frame == last) bar.extend(bounds(body.shape, body.frameFromShape));
  if (!bar.isEmpty()) tip.point = 2 * bar.center();
  return tip;
}

}  // namespace loopwright::kg
