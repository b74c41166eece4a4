#pragma once

#include <string>
#include <vector>

#include "core/base/deadline.h"
#include "core/base/random.h"
#include "core/collision/checker.h"
#include "core/strategies/metric.h"

namespace loopwright {

enum class Reach { Trapped, Advanced, Reached };

/// A way to move on the set of closed configurations. It knows no planner. One object serves one thread.
///
/// A strategy must give `sample` and `between`; the rest is written over those two and may be overridden. A state that
/// it returns is closed to 5e-7 and within the limits, unless said otherwise. A trail is a list of such states, free
/// of contact and no more than about `step()` apart; what lies between them is not yet proven.
class Strategy {
 public:
  /// What a strategy works with. All of it outlives the strategy.
  struct Tools {
    const Mechanism& mechanism;
    CollisionChecker& checker;
    const Deadline& deadline;
  };

  Strategy(const Tools& tools, Metric metric, double step);
  virtual ~Strategy() = default;

  const Metric& metric() const { return metric_; }
  int stateSize() const { return metric_.size(); }
  double step() const { return step_; }
  /// Shortens the step a little, down to a limit. For when a proof finds what the steps passed over.
  void shortenStep();
  /// How far a tree should grow at once, unless the user says.
  virtual double naturalRange() const { return 2; }
  /// What the user should know about how it runs on this mechanism.
  virtual std::vector<std::string> notes() const { return {}; }

  /// The state of a closed configuration.
  virtual void lift(const ConfigView& q, StateRef out);
  /// One attempt at a random state; contact is not tested.
  virtual bool sample(Random& random, StateRef out) = 0;
  /// One attempt at something to steer toward, which need not be closed.
  virtual bool sampleTarget(Random& random, StateRef out) { return sample(random, out); }
  /// Moves a target toward `centre`, keeping `share` of its distance. Only where any vector will do as a target.
  virtual void pullTarget(const StateView& /*centre*/, double /*share*/, State& /*target*/) {}
  /// One attempt at a state within about `radius` of `centre`; contact is not tested.
  virtual bool sampleNear(Random& random, const StateView& centre, double radius, StateRef out);

  /// The state at `fraction` of the local path between two states; false when there is none. Contact is not tested.
  /// For states that are close, it must be near the straight line, whichever is `from`.
  virtual bool between(const StateView& from, const StateView& to, double fraction, StateRef out) = 0;
  /// Like `between`, but `target` is only a direction: it may be open, or on another branch.
  virtual bool toward(const StateView& from, const StateView& target, double fraction, StateRef out) {
    return between(from, target, fraction, out);
  }
  /// Appends the `pieces - 1` states that divide a short local path evenly.
  virtual bool divide(const StateView& from, const StateView& to, int pieces, VectorList& out);
  struct Division {
    int segment = 0;  ///< From this waypoint to the next.
    int pieces = 2;
  };
  /// `divide` for each in turn.
  virtual bool divideEach(const VectorList& waypoints, const std::vector<Division>& divisions, VectorList& out);

  /// Steps from `from` toward `target` until it is blocked, makes no progress or has covered `range`. Fills `trail`
  /// with the states after `from`. Only a valid target can be reached, and is then the trail's last state.
  virtual Reach steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
                      VectorList& trail);
  /// How many extensions `screen` takes at once; 1 where that saves nothing.
  virtual int screenSize() const { return 1; }
  /// A bit for each extension toward an open target that is worth steering. The others would be trapped.
  virtual unsigned screen(const VectorList& /*froms*/, const VectorList& /*targets*/, const double* /*ranges*/) {
    return ~0U;
  }
  /// The whole local path between two valid states, by recursive bisection. Fills `trail` with the states strictly
  /// between them.
  virtual bool connect(const StateView& from, const StateView& to, VectorList& trail);

 protected:
  const Mechanism& mechanism() const { return tools_.mechanism; }
  CollisionChecker& checker() const { return tools_.checker; }
  const Deadline& deadline() const { return tools_.deadline; }

 private:
  Tools tools_;
  Metric metric_;
  double step_;
  double shortestStep_;
  State target_, next_;
  VectorList coarse_, fine_, midpoints_;
};

}  // namespace loopwright
