#include "core/planners/floating_base.h"

#include <fmt/format.h>

#include "core/model/kinematics.h"

namespace loopwright {
namespace {

const LinkageLayout* spatialLinkage(const Mechanism& mechanism) {
  const LinkageLayout* layout = mechanism.groups[mechanism.frames[mechanism.joints[0].frame].group].linkage.get();
  return layout && !layout->planar() ? layout : nullptr;
}

/// The frames of the first joints, if they are two slides and a turn, or three of each, in series.
std::vector<int> baseFrames(const Mechanism& mechanism) {
  std::vector<int> chain;
  std::string motions;
  for (int i = 0; i < std::ssize(mechanism.frames) && chain.size() < 6; ++i) {
    const Frame& frame = mechanism.frames[i];
    if (frame.motion == Motion::None) continue;
    if (!chain.empty() && mechanism.frames[frame.parent].part != chain.back()) break;
    chain.push_back(i);
    motions += frame.motion == Motion::Slides ? 'S' : 'T';
    if (motions == "SST" || motions == "SSSTTT" || (motions == "SSSTT" && spatialLinkage(mechanism))) return chain;
  }
  return {};
}

}  // namespace

std::optional<std::string> FloatingBase::whyNot(const Mechanism& mechanism) {
  const std::string rule = "the two-stage roadmap is for one mechanism that floats, ";
  const std::vector<int> chain = baseFrames(mechanism);
  if (chain.empty()) return rule + "such as a linkage without anchors or a robot on a planar or floating joint";
  std::vector<bool> carried(mechanism.frames.size());
  carried[chain.back()] = true;
  for (size_t i = chain.back() + 1; i < mechanism.frames.size(); ++i) {
    carried[i] = carried[mechanism.frames[i].parent];
    if (!carried[i] && mechanism.frames[i].motion != Motion::None)
      return rule + fmt::format("and '{}' moves apart from the first", mechanism.frames[i].name);
  }
  for (const Closure& closure : mechanism.closures)
    if (!mechanism.frames[closure.frameA].moves || !mechanism.frames[closure.frameB].moves)
      return rule + fmt::format("and the closure '{}' ties this one to the world", closure.name);
  for (const LinkageLayout* layout : linkagesOf(mechanism))
    if (layout->restriction) return rule + "and a restriction ties this one to the world";
  return std::nullopt;
}

FloatingBase::FloatingBase(const Mechanism& mechanism, const ConfigView& example)
    : mechanism_(mechanism), jointCount_(static_cast<int>(baseFrames(mechanism).size())) {
  if (const LinkageLayout* layout = spatialLinkage(mechanism)) {
    rolling_.emplace(*layout);
    nodes_.resize(3, layout->graph.nodeCount);
  }
  const FramePoses poses = forwardKinematics(mechanism, example);
  Bounds box;
  for (const Body& body : mechanism.bodies)
    if (mechanism.frames[body.frame].moves) box.extend(bounds(body.shape, poses[body.frame] * body.frameFromShape));
  const double radius = box.isEmpty() ? 1 : std::max(box.diagonal().norm() / 2, 1e-6);
  metric_.weights.setOnes(jointCount_ + (rolling_ ? 1 : 0));
  for (int i = 0; i < metric_.size(); ++i) {
    if (i == jointCount_ || mechanism.joints[i].wraps) metric_.wrapping.push_back(i);
    if (i < jointCount_ && mechanism.joints[i].type == JointType::Prismatic) metric_.weights[i] = 1 / radius;
  }
}

Eigen::VectorXd FloatingBase::home() const {
  Eigen::VectorXd pose = Eigen::VectorXd::Zero(metric_.size());
  for (int i = 0; i < jointCount_; ++i)
    pose[i] = std::clamp(0.0, mechanism_.joints[i].lower, mechanism_.joints[i].upper);
  return pose;
}

Eigen::VectorXd FloatingBase::draw(Random& random) const {
  Eigen::VectorXd pose(metric_.size());
  for (int i = 0; i < jointCount_; ++i)
    pose[i] = random.uniform(mechanism_.joints[i].drawLower, mechanism_.joints[i].drawUpper);
  if (rolling_) pose[jointCount_] = random.uniform(-kPi, kPi);
  return pose;
}

Eigen::VectorXd FloatingBase::poseOf(const ConfigView& q) const {
  Eigen::VectorXd pose = Eigen::VectorXd::Zero(metric_.size());
  pose.head(jointCount_) = q.head(jointCount_);
  return pose;
}

void FloatingBase::place(const Eigen::VectorXd& pose, ConfigRef q) {
  q.head(jointCount_) = pose.head(jointCount_);
  if (!rolling_ || pose[jointCount_] == 0) return;
  rolling_->nodesAt(q, nodes_);
  const Vector3 root = nodes_.col(0);
  nodes_ = (rotationAbout(rolling_->direction(0), pose[jointCount_]) * (nodes_.colwise() - root)).colwise() + root;
  rolling_->jointsAt(nodes_, q);
}

}  // namespace loopwright
