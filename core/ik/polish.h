#pragma once

#include "core/ik/axis.h"

namespace loopwright::ik {

/// Newton's method on the first `joints` axes, from values that nearly solve the task, until the error in metres and
/// in radians is under `tolerance`. With `ball`, only the point of the next axis has to arrive.
bool polish(const Task& task, int joints, bool ball, double tolerance, AxisValues& values);

/// How freely some joints move the end of their chain.
struct Dexterity {
  double volume = 0;   ///< The magnitude of the Jacobian's determinant.
  double weakest = 0;  ///< About the least singular value, with lengths in units of `size`.
};

/// For the axes as they lie in a configuration.
Dexterity dexterityOf(const Axes& axes, int joints, bool ball, double size);

}  // namespace loopwright::ik
