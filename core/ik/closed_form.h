#pragma once

#include <string_view>

#include "core/ik/axis.h"

namespace loopwright::ik {

enum class Family {
  Planar,          ///< Three joints that move in a plane.
  SphericalWrist,  ///< Three joints that place a point, and three turns about it.
  ThreeParallel,   ///< Two turns about a point, any joint, and three joints that move in a plane.
  Ball,            ///< Three joints that place a point, and a ball joint there. The ball is an axis without a value.
};

/// What the first two of three joints that place a point leave unchanged, so that the third can be solved alone.
enum class Pair {
  Level,    ///< The height above a plane.
  Meeting,  ///< The distance from where their axes meet.
  Skew,     ///< Nothing: it takes a quartic.
};

/// The bits of a branch label, and the entries of `Factors`.
enum Singularity { kShoulder, kElbow, kWrist };
inline constexpr unsigned kMostBranches = 8;

/// Three numbers whose product vanishes with the chain's Jacobian. Their signs are the branch label.
using Factors = std::array<double, 3>;

/// How a chain is solved. A loop reads the same from any joint and in either direction, so each family is written for
/// one order of axes, and a chain is brought into that order first.
struct ClosedForm {
  Family family = Family::Planar;
  Pair pair = Pair::Level;
  bool reversed = false;
  int shift = 0;            ///< How many axes then pass from the front to the back.
  unsigned branchBits = 0;  ///< The bits that tell solutions apart.
  double defect = 0;        ///< By how much the axes miss the ideal geometry, in metres or radians.

  int axisCount() const { return family == Family::Planar ? 3 : family == Family::Ball ? 4 : 6; }
  int jointCount() const { return family == Family::Ball ? 3 : axisCount(); }
  /// Which of the chain's axes stands at `place` in the family's order.
  int axisAt(int place) const {
    const int index = (place + shift) % axisCount();
    return reversed ? axisCount() - 1 - index : index;
  }
};

/// The geometry in a few words, such as "spherical wrist".
std::string_view nameOf(const ClosedForm& form);

/// The axes in the family's order, all in one configuration.
Axes arranged(const ClosedForm& form, const Axes& axes);

/// The normal of the plane that two joints move in.
Vector3 planeNormal(const Axis& first, const Axis& second);

/// Solves one branch: on the ideal chain and then, where that is not exact, on the true one, to `tolerance`.
/// `values` comes with a reference, and a joint that a singularity leaves free keeps it. Turns are not unwrapped.
///
/// Skew axes can change posture without meeting a singularity, so no label tells all their solutions apart. For them
/// the shoulder bit asks for the second nearest to the reference, and is never part of a label.
bool solve(const ClosedForm& form, const Task& task, unsigned branch, double tolerance, AxisValues& values);

/// From the axes as they lie in a configuration. A factor that cannot vanish is 1.
Factors factorsOf(const ClosedForm& form, const Axes& axes);

}  // namespace loopwright::ik
