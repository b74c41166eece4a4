#pragma once

#include "core/ik/closed_form.h"
#include "core/ik/loop.h"

namespace loopwright::ik {

/// How well a passive chain closes its loop, in metres and radians.
inline constexpr double kLoopTolerance = 2e-8;

/// Where a configuration stands among the solutions of one passive chain.
struct Branch {
  unsigned label = 0;     ///< A bit for each `Singularity`; constant between singularities.
  unsigned singular = 0;  ///< The bits whose singularity it lies on, so that it belongs to both sides.
  double margin = 1;      ///< How far the nearest singularity is: 0 on it, and about 1 at the farthest.

  bool meets(const Branch& other) const { return ((label ^ other.label) & ~singular & ~other.singular) == 0; }
};

/// Some joints of a loop whose values follow in closed form from all the others.
struct PassiveChain {
  const Loop* loop = nullptr;
  /// Where its axes are in the loop, rising, and counted on past the loop's end. Joints between them are active.
  std::array<int, kMostAxes> positions{};
  std::vector<int> variables;
  ClosedForm form;
  Factors scales{1, 1, 1};  ///< The largest magnitude of each factor.
  unsigned crossable = 0;   ///< The bits of the singularities that were seen within the joints' limits.
  double reach = 0;         ///< In proportion to the chance that it can close the loop.

  int first() const { return positions[0]; }
  int last() const { return positions[form.axisCount() - 1]; }

  /// Its axes as `values` place them, in the frame of the first.
  Axes axesAt(const ConfigView& values) const;
  /// What it must do to close the loop, given the other variables. `lastLink` replaces the loop's own.
  Task taskAt(const ConfigView& values, const Pose* lastLink = nullptr) const;
  /// Writes one branch over its variables in `values`, each within half a turn of what was there. Limits are ignored.
  bool solve(const Task& task, unsigned label, ConfigRef values, double tolerance = kLoopTolerance) const;
  /// `values` with each distinct solution in turn.
  std::vector<Config> allBranches(const Task& task, const ConfigView& values, double tolerance = kLoopTolerance) const;

  /// Scaled to about [-1, 1].
  Factors factorsAt(const ConfigView& values) const;
  Branch branchAt(const ConfigView& values) const;
};

}  // namespace loopwright::ik
