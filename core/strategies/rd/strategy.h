#pragma once

#include "core/model/linkage_rules.h"
#include "core/strategies/rd/figure.h"
#include "core/strategies/rd/local_path.h"
#include "core/strategies/rd/shape_sampler.h"
#include "core/strategies/strategy.h"

namespace loopwright::rd {

/// A state is a configuration followed by the nodes of each figure. Distance is how far the nodes move, since the
/// joint angles of a long chain say little about that. Joints that belong to no figure move linearly.
class ReachableDistance : public Strategy {
 public:
  ReachableDistance(const Tools& tools, std::shared_ptr<const std::vector<Figure>> figures, double step,
                    double smoothShare);

  double naturalRange() const override;
  void lift(const ConfigView& q, StateRef out) override;
  bool sample(Random& random, StateRef out) override;
  bool sampleTarget(Random& random, StateRef out) override;
  bool between(const StateView& from, const StateView& to, double fraction, StateRef out) override;
  bool toward(const StateView& from, const StateView& target, double fraction, StateRef out) override;
  bool divide(const StateView& from, const StateView& to, int pieces, VectorList& out) override;
  Reach steer(const StateView& from, const StateView& target, bool targetIsValid, double range,
              VectorList& trail) override;
  bool connect(const StateView& from, const StateView& to, VectorList& trail) override;

  // For drawing, in a world that has a pen.

  /// Changes the drawing linkage's shape at random, as `Assembler::vary` does. The pen stays where it is.
  bool vary(Random& random, double boldness, StateRef state);
  /// Sets the local path that `stateAt` follows. False if it does not end at `to`.
  bool begin(const StateView& from, const StateView& to);
  /// With `pen`, the shape is turned and stretched to put the pen there. `out` must hold a nearby state.
  bool stateAt(double time, StateRef out, const Vector3* pen = nullptr);
  /// How many steps apart two states are, by their nodes or by their fastest joint.
  double strides(const StateView& from, const StateView& to) const;

 private:
  struct Part {
    const Figure& figure;
    int offset;  ///< Of its nodes in a state.
    bool hasPen;
    std::unique_ptr<Converter> converter;
    ShapeSampler sampler;
    Assembler assembler;
    LocalPath path;

    Eigen::Map<Nodes> nodes(StateRef& state) const { return {state.data() + offset, 3, figure.space.graph.nodeCount}; }
    Eigen::Map<const Nodes> nodes(const StateView& state) const {
      return {state.data() + offset, 3, figure.space.graph.nodeCount};
    }
  };

  struct Limit {
    int joint;
    double lower, upper;
  };

  void drawBatch(Random& random);
  void aim(const StateView& from, const StateView& to);
  bool arrives();
  bool keepsLimits(StateRef state);
  /// Walks the local path from `from`. Returns whether it came to the end.
  bool march(const StateView& from, double range, VectorList& trail);

  std::shared_ptr<const std::vector<Figure>> figures_;
  double smoothShare_;
  std::vector<Part> parts_;
  std::vector<int> otherJoints_, drawnJoints_;
  std::vector<Limit> limits_;
  LinkageRules rules_;
  State from_, to_, next_;
  VectorList probes_, drawn_;
  ShapeSampler::Alive alive_{};
  int nextDrawn_ = kLanes;
};

}  // namespace loopwright::rd
