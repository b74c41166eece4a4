#pragma once

#include <memory>
#include <optional>

#include "core/base/parameters.h"
#include "core/ik/decomposition.h"
#include "core/model/projector.h"
#include "core/strategies/strategy.h"

namespace loopwright {

/// The local paths of `pcs`, `rss` and `rlg`: the active joints move in a straight line, and the passive chains follow
/// on one branch. Two states are joined only through a chart in which they share a branch.
///
/// At a singularity the active joints are no coordinates, so the steps on and off it are closed numerically, as are all
/// steps when there is no chart. A state is a configuration followed by the angles of the closures that turn.
class ChainStrategy : public Strategy {
 public:
  ChainStrategy(const Tools& tools, std::shared_ptr<const ik::Decomposition> decomposition, double step);

  /// The parameter `step`, or one that suits the loops.
  static double stepFor(const ik::LoopSet& set, const Parameters& parameters);
  /// Whether Newton-Raphson's dense matrices are of a size that it can handle.
  static bool canProject(const Mechanism& mechanism);

  double naturalRange() const override;
  void lift(const ConfigView& q, StateRef out) override;
  /// Uniform within the limits, and open.
  bool sampleTarget(Random& random, StateRef out) override;
  bool between(const StateView& from, const StateView& to, double fraction, StateRef out) override;
  bool toward(const StateView& from, const StateView& target, double fraction, StateRef out) override;
  bool divide(const StateView& from, const StateView& to, int pieces, VectorList& out) override;
  Reach steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
              VectorList& trail) override;
  bool connect(const StateView& from, const StateView& to, VectorList& trail) override;

 protected:
  const ik::LoopSet& loops() const { return decomposition_->loops(); }
  const std::vector<ik::Chart>& charts() const { return decomposition_->charts(); }
  /// Closes a state numerically, within the limits, without moving the `held` joints.
  bool project(StateRef state, std::span<const int> held = {});

 private:
  /// A chart, and the branch that each of its passive chains keeps.
  struct Route {
    int chart = 0;
    std::vector<ik::Branch> branches;
    bool shared = false;    ///< Whether the far end is on those branches too.
    double nearMargin = 1;  ///< How far the near end is from a singularity.
    double margin = 1;      ///< The same for both ends, if `shared`.
  };

  /// A call of `steer` under way.
  struct Walk {
    const StateView& target;
    bool targetIsValid;
    double range;
    VectorList& trail;
    int tested = 0;  ///< How many states of the trail are known to be free.
  };
  enum class Progress { Moved, Stuck, Arrived, Over };

  void survey(int chart, const StateView& from, const StateView* to, Route& route) const;
  int rankSharedRoutes(const StateView& from, const StateView& to);
  const Route& nextRoute(const StateView& from, const StateView* validTarget, int stuckChart);
  bool follow(const Route& route, StateRef state) const;
  bool followNearly(const Route& route, const StateView& from, const StateView& to, double fraction, StateRef out);
  bool projectOnto(const Route& route, StateRef state);

  Progress walkLine(const Route& route, Walk& walk);
  Progress walkNumerically(const Route& route, Walk& walk);
  Progress advance(Walk& walk, double stride);
  bool testTrail(Walk& walk);

  std::shared_ptr<const ik::Decomposition> decomposition_;
  Metric allVariables_;  ///< Like `metric()`, but the closures' angles wrap too.
  std::optional<Projector> projector_;
  std::vector<Route> routes_;
  std::vector<const Route*> ranking_;
  const Route* bisected_ = nullptr;  ///< The route of a `connect` under way.
  int turn_ = 0;                     ///< The chart that steered last.
  State tip_, ahead_, straight_;
};

}  // namespace loopwright
