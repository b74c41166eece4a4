#include "core/problem/faults.h"

#include <fmt/format.h>

namespace loopwright {

std::string describeLimit(const Joint& joint, double value) {
  if (!std::isfinite(value)) return fmt::format("the value of the joint '{}' is not a finite number", joint.name);
  return fmt::format("the joint '{}' is at {:.9g}, past its limit of {:.9g}", joint.name, value,
                     value < joint.lower ? joint.lower : joint.upper);
}

std::string describeGap(const Closure& closure, const ClosureGap& gap) {
  const std::string angle =
      closure.type == ClosureType::Spherical ? "" : fmt::format(" and {:.4g} mrad", gap.radians * 1e3);
  return fmt::format("the closure '{}' is open, with a gap of {:.4g} mm{}", closure.name, gap.metres * 1e3, angle);
}

std::string describeContact(const Mechanism& mechanism, const Contact& contact) {
  const std::string pair =
      fmt::format("'{}' and '{}'", mechanism.frames[contact.frameA].name, mechanism.frames[contact.frameB].name);
  if (contact.distance <= 0) return pair + " collide";
  return fmt::format("{} are {:.4g} mm apart, within the clearance of {:.4g} mm", pair, contact.distance * 1e3,
                     mechanism.clearance * 1e3);
}

}  // namespace loopwright
