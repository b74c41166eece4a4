#pragma once

#include <kdl/chain.hpp>

#include "core/model/mechanism.h"

namespace loopwright::test {

inline KDL::Vector toKdl(const Vector3& v) { return {v.x(), v.y(), v.z()}; }

inline KDL::Segment fixedSegment(const Pose& pose) {
  const Matrix3 axes = pose.linear();
  return KDL::Segment(KDL::Joint(KDL::Joint::None),
                      {{toKdl(axes.col(0)), toKdl(axes.col(1)), toKdl(axes.col(2))}, toKdl(pose.translation())});
}

inline KDL::Segment movingSegment(Motion motion, const Vector3& axis) {
  return KDL::Segment(KDL::Joint(KDL::Vector::Zero(), toKdl(axis),
                                 motion == Motion::Slides ? KDL::Joint::TransAxis : KDL::Joint::RotAxis));
}

/// The chain from the world to a frame.
inline KDL::Chain kdlChain(const Mechanism& mechanism, int tip) {
  if (tip == 0) return {};
  const Frame& frame = mechanism.frames[tip];
  KDL::Chain chain = kdlChain(mechanism, frame.parent);
  chain.addSegment(fixedSegment(frame.parentFromJoint));
  if (frame.motion != Motion::None) chain.addSegment(movingSegment(frame.motion, frame.axis));
  return chain;
}

}  // namespace loopwright::test
