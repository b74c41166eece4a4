#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/collision/contacts.h"

namespace loopwright {

/// Fast exact contact tests for searches. Holds scratch memory: one for each thread. The model must outlive it.
/// A configuration may be the head of a longer vector. Neither limits nor closures are looked at.
class CollisionChecker {
 public:
  explicit CollisionChecker(const CollisionModel& model);
  ~CollisionChecker();
  CollisionChecker(const CollisionChecker&) = delete;
  CollisionChecker& operator=(const CollisionChecker&) = delete;

  /// Whether all tested bodies are farther apart than the scene's clearance.
  bool isFree(const ConfigView& q);
  /// The index of the first of `configs[first]` to `configs[last - 1]` that is not free, or `last`.
  /// Much quicker than testing them one by one.
  int firstBlocked(const VectorList& configs, int first, int last);
  /// Of up to `kLanes` configurations, and of those only the ones with a bit in `wanted`: a bit for each that is not
  /// free.
  unsigned blockedAmong(const VectorList& configs, unsigned wanted);

  struct Touch {
    int segment = 0;  ///< The motion from this waypoint to the next.
    Contact contact;
  };
  /// Proves that nothing touches anywhere along the linear motions between consecutive waypoints, or names one that
  /// fails. Bodies that pass within a micrometre or so may count as touching. Clearance is not asked for here.
  std::optional<Touch> firstTouch(const VectorList& waypoints);

  /// While off, everything is free.
  void setEnabled(bool enabled);
  /// How many configurations and motions it has tested.
  std::int64_t checkCount() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace loopwright
