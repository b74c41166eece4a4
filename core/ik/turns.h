#pragma once

#include <span>
#include <vector>

#include "core/model/mechanism.h"

namespace loopwright::ik {

/// The copies of a joint's value, whole turns apart, that lie within its limits.
/// A slide has at most one, and a joint without limits has just one.
class TurnCopies {
 public:
  TurnCopies(const Joint& joint, double value);

  int count() const { return count_; }
  double operator[](int index) const;
  /// There must be one.
  double nearest(double reference) const;

 private:
  const Joint& joint_;
  double lowest_;
  int count_ = 1;
};

/// Appends every copy of `values` that differs by whole turns of the `chosen` variables and keeps their limits.
void appendTurnCopies(const std::vector<Joint>& variables, std::span<const int> chosen, const ConfigView& values,
                      std::vector<Config>& copies);

}  // namespace loopwright::ik
