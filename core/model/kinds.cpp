#include "core/model/kinds.h"

#include <array>

namespace loopwright {

std::string_view nameOf(JointType type) {
  constexpr std::array kNames{"fixed", "revolute", "continuous", "prismatic", "planar", "floating"};
  return kNames.at(static_cast<size_t>(type));
}

std::string_view nameOf(ClosureType type) {
  constexpr std::array kNames{"fixed", "revolute", "spherical"};
  return kNames.at(static_cast<size_t>(type));
}

int equationCount(ClosureType type) {
  constexpr std::array kCounts{6, 5, 3};
  return kCounts.at(static_cast<size_t>(type));
}

}  // namespace loopwright
