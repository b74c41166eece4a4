#pragma once

#include <vector>

#include "core/ik/axis.h"
#include "core/model/mechanism.h"

namespace loopwright::ik {

/// A joint as a loop meets it, in a frame whose z is its axis.
struct LoopJoint {
  enum class Kind { Turns, Slides, Ball };

  Kind kind = Kind::Turns;
  int variable = -1;      ///< None for a ball.
  double multiplier = 1;  ///< Negative where the loop runs against the tree.
  double offset = 0;
  Pose toNext = Pose::Identity();  ///< The rigid link from here to the next joint.

  double amount(const ConfigView& values) const { return variable < 0 ? 0 : multiplier * values[variable] + offset; }
  Axis axisIn(const Pose& frame) const { return {frame.linear().col(2), frame.translation(), kind == Kind::Slides}; }

  /// Moves a frame that lies on the joint.
  void move(Pose& frame, double by) const {
    auto& m = frame.matrix();
    if (kind == Kind::Slides) {
      m.col(3) += by * m.col(2);
    } else if (by != 0) {
      const double cosine = std::cos(by), sine = std::sin(by);
      const Eigen::Vector4d x = m.col(0);
      m.col(0) = cosine * x + sine * m.col(1);
      m.col(1) = cosine * m.col(1) - sine * x;
    }
  }
  /// Takes a frame from this joint to the next.
  void pass(Pose& frame, double by) const {
    move(frame, by);
    frame.matrix() = frame.matrix() * toNext.matrix();
  }
};

/// The cycle that one closure makes: down the tree to its side a, across the closure, and up from its side b.
/// It is closed when passing all joints brings a frame back to itself.
struct Loop {
  int closure = 0;
  std::vector<LoopJoint> joints;
  int cut = 0;                    ///< How many joints come before the closure.
  bool closureIsJoint = false;    ///< A revolute or spherical closure is the joint at `cut`.
  bool planar = false;            ///< A ball in a planar loop only turns about the normal, and is listed so.
  Pose entry = Pose::Identity();  ///< The first joint, in the frame where the two sides part.

  int size() const { return static_cast<int>(joints.size()); }
  /// Counts on round the cycle, up to twice its size.
  const LoopJoint& at(int position) const { return joints[position < size() ? position : position - size()]; }
  bool hasBall() const { return closureIsJoint && joints[cut].kind == LoopJoint::Kind::Ball; }
};

/// The loops of a mechanism. Their variables are its joints, followed by the angles of the closures that turn.
struct LoopSet {
  std::vector<Loop> loops;
  std::vector<Joint> variables;
  std::vector<bool> mimicked;  ///< By variable: whether a joint of some loop follows it.
  int jointCount = 0;
  bool tooLong = false;  ///< The loops overlap so much that they are not listed: that would take quadratic time.

  int variableCount() const { return static_cast<int>(variables.size()); }
  /// Fills in the closures' angles from the joints at the head of `values`.
  void measureClosures(ConfigRef values) const;
  /// All variables of a closed configuration.
  Eigen::VectorXd valuesOf(const ConfigView& q) const;
};

/// One loop for each of `closures`, in their order.
LoopSet findLoops(const Mechanism& mechanism, const std::vector<Closure>& closures);

}  // namespace loopwright::ik
