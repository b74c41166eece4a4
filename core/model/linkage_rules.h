#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/linkage_layout.h"

namespace loopwright {

/// What linkages ask of a motion beyond joint limits, closures and contact: their bend limits, the query's restriction,
/// and that a pen goes straight from waypoint to waypoint. A restriction has the tolerances of a closure.
/// Holds scratch memory: one for each thread. The mechanism must outlive it.
class LinkageRules {
 public:
  explicit LinkageRules(const Mechanism& mechanism);

  bool empty() const { return watched_.empty(); }
  /// Whether a waypoint keeps the rules. `q` may be the head of a longer vector.
  bool holdAt(const ConfigView& q);
  bool holdAt(const double* q) { return holdAt(Eigen::Map<const Config>(q, jointCount_)); }
  std::optional<std::string> faultAt(const ConfigView& q);
  /// Proves the linear motion between two waypoints that keep the rules, or finds a fault.
  std::optional<std::string> faultBetween(const ConfigView& from, const ConfigView& to);

 private:
  struct Watched {
    const LinkageLayout& layout;
    LinkageKinematics kinematics;
    Nodes nodes;
  };
  class Motion;

  int jointCount_;
  std::vector<Watched> watched_;
};

/// The waypoints from and to which the pen is down, for each stroke in order that the path traces.
std::vector<std::pair<int, int>> tracedStrokes(const LinkageLayout& layout, const Path& path);

}  // namespace loopwright
