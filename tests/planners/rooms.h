#pragma once

#include <memory>
#include <string>

#include "core/problem/problem.h"

namespace loopwright::test {

/// A bead of 1 mm that slides in the square [-1, 1]^2, whose halves a 1 mm wall along x = 0 divides up to
/// y = `wallTop`. The queries "across", "back" and "to_a_point" go from one half to the other at y = -0.8.
std::shared_ptr<const World> twoRooms(double wallTop);

/// A bundled example's first query.
Problem exampleProblem(const std::string& name);

}  // namespace loopwright::test
