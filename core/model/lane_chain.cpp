#include "core/model/lane_chain.h"

namespace loopwright {

LaneChain::LaneChain(const Mechanism& mechanism) : links(1), frames(1), jointCount(mechanism.jointCount()) {
  std::vector<Vector3> lastTurningAxis{Vector3::Zero()};  // In each link's own frame.
  for (size_t i = 1; i < mechanism.frames.size(); ++i) {
    const Frame& frame = mechanism.frames[i];
    const Anchor joint = anchor(frame.parent, frame.parentFromJoint);
    if (frame.motion == Motion::None) {
      frames.push_back(joint);
      continue;
    }
    Rigid jointFromLink = Rigid::Zero();
    jointFromLink.leftCols<3>() = basisWithZ(frame.axis);
    Link link{joint.link,   compose(joint.linkFromAnchor, jointFromLink),
              frame.joint,  frame.multiplier,
              frame.offset, frame.motion == Motion::Slides};
    link.distance = link.parentFromJoint.col(3).norm();
    const Vector3 earlier = link.parentFromJoint.leftCols<3>().transpose() * lastTurningAxis[link.parent];
    if (!link.slides && earlier.head<2>().norm() < 1e-12) link.alignment = static_cast<int>(std::lround(earlier.z()));
    lastTurningAxis.push_back(link.slides ? earlier : Vector3::UnitZ());
    frames.push_back({static_cast<int>(links.size()), relative(jointFromLink, Rigid::Identity())});
    links.push_back(link);
  }
}

LaneChain::Anchor LaneChain::anchor(int frame, const Pose& offset) const {
  return {frames[frame].link, compose(frames[frame].linkFromAnchor, rigidOf(offset))};
}

Rigid LaneChain::parentFromLink(int link, double value) const {
  const Rigid& fixed = links[link].parentFromJoint;
  Rigid pose = fixed;
  if (links[link].slides) {
    pose.col(3) += value * fixed.col(2);
  } else {
    const double sine = std::sin(value), cosine = std::cos(value);
    pose.col(0) = cosine * fixed.col(0) + sine * fixed.col(1);
    pose.col(1) = cosine * fixed.col(1) - sine * fixed.col(0);
  }
  return pose;
}

int LaneChain::commonAncestor(int a, int b) const {
  while (a != b) {
    int& later = a > b ? a : b;
    later = links[later].parent;
  }
  return a;
}

void boundRates(const LaneChain& chain, const double* from, const double* to, std::vector<LinkRates>& rates) {
  rates.resize(chain.links.size());
  for (size_t i = 1; i < chain.links.size(); ++i) {
    const LaneChain::Link& link = chain.links[i];
    const LinkRates& parent = rates[link.parent];
    const double first = link.value(from), last = link.value(to);
    LinkRates own = parent;
    const double lever = link.distance + (link.slides ? std::max(std::abs(first), std::abs(last)) : 0);
    own.acceleration = parent.accelerationAt(lever);
    own.jerk = parent.jerkAt(lever);
    if (link.slides) {
      own.acceleration += 2 * parent.spin * std::abs(last - first);
      own.jerk += 3 * parent.spin * parent.spin * std::abs(last - first);
    } else {
      // Turns about parallel axes add with their signs, which keeps the bound tight on long planar chains.
      const double inherited = link.alignment * parent.alignedSpin;
      own.alignedSpin = inherited + last - first;
      own.spin = parent.spin - std::abs(inherited) + std::abs(own.alignedSpin);
    }
    rates[i] = own;
  }
}

}  // namespace loopwright
