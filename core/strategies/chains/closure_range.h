#pragma once

#include <vector>

#include "core/ik/loop.h"

namespace loopwright {

/// Bounds on the distance between the two ends of a chain.
struct Shell {
  double inner = 0;
  double outer = 0;
  double squares = 0;  ///< The sum of its links' squared lengths: about the square of the typical distance.

  /// Two chains in a row.
  Shell operator+(const Shell& other) const {
    return {std::max({0.0, inner - other.outer, other.inner - outer}), outer + other.outer, squares + other.squares};
  }
};

struct Interval {
  double lower = 0;
  double upper = 0;
};
/// Rising and disjoint.
using Intervals = std::vector<Interval>;

/// What a loop asks of the next joint of an active subchain: to bring a point within a shell about a point of the other
/// subchain, so that the joints between them can still span the gap.
struct ReachTest {
  int loop = 0;
  // The joints at the two ends of what is left of the loop, counted from its root.
  int front = 0;
  int back = 0;
  bool backward = false;  ///< Whether the joint to draw is `back`.
  bool slides = false;
  double sense = 1;                     ///< The joint's motion for a unit of its variable, as seen from its subchain.
  Vector3 moving = Vector3::Zero();     ///< In the frame that the joint moves.
  Vector3 centre = Vector3::Zero();     ///< In the last frame of the other subchain.
  Vector3 counted = Vector3::Ones();    ///< 0 for the axes of `basis` along which further slides close any gap.
  Matrix3 basis = Matrix3::Identity();  ///< Its rows; only for a slide.
  Shell shell;

  /// Cuts `range` down to the values that pass, given the shell's centre in the joint's frame.
  void narrow(const Vector3& centreSeen, Intervals& range, Intervals& scratch) const;
  /// How far from the centre this value leaves the point.
  double distanceAt(const Vector3& centreSeen, double value) const;
};

/// A loop cut open at a root link, with a run of joints that is drawn last or solved, and shells round its parts.
/// The shells ignore the limits of turns, so they may hold points out of reach and never miss one within it.
class OpenedLoop {
 public:
  /// `first` and `last` are positions in the loop, with at least one joint between them.
  OpenedLoop(const ik::LoopSet& set, const ik::Loop& loop, int first, int last);

  /// The position in the loop of the joint that follows the root.
  int root() const { return root_; }
  // The run, counted from the root like all that follows.
  int firstInner() const { return firstInner_; }
  int lastInner() const { return lastInner_; }
  const ik::LoopJoint& joint(int index) const { return loop_.at(root_ + index); }

  ReachTest testFor(int front, int back, bool backward) const;

 private:
  /// A joint with every turn at zero and every slide at mid-stroke.
  struct Station {
    Pose before, after;
    Vector3 anchor = Vector3::Zero();  ///< Where shells are measured from. On the axis of a turn.
    Shell stroke;                      ///< How far the joint can move its anchor.
    Shell toPivot;                     ///< From here to the second joint of the run, with this joint's stroke.
  };

  void layOut(const ik::LoopSet& set);
  void chooseAnchors();
  void sumShells();
  ik::Axis axis(int index) const { return joint(index).axisIn(stations_[index].before); }
  int pivot() const { return firstInner_ + 1; }

  const ik::Loop& loop_;
  int root_, firstInner_, lastInner_;
  std::vector<Station> stations_;
};

}  // namespace loopwright
