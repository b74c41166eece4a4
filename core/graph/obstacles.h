#pragma once

#include <vector>

#include "core/collision/checker.h"
#include "core/graph/kinematic_graph.h"
#include "core/graph/positioning.h"

namespace loopwright::kg {

/// Finds out, as a search asks, which vertices the scene blocks. A vertex is open once a free configuration of the
/// whole mechanism is known in its cluster: its witness. "The wrist" is every joint that is not in the graph.
class Obstacles {
 public:
  Obstacles(const KinematicGraph& graph, const Positioning& positioning, const Mechanism& mechanism,
            CollisionChecker& checker, Random& random);

  /// Takes a free configuration, such as the start, as the witness of its vertex, which it returns.
  int admit(const ConfigView& q);
  /// `from` is an open neighbour, whose wrist is tried first.
  bool isOpen(int vertex, int from);
  /// The share of wrist positions that collide at an open vertex, roughly.
  double tightness(int vertex);
  /// Draws the wrist of `q`: near that of an admitted configuration, between two of them, or anywhere.
  void drawWrist(ConfigRef q);
  /// Lets blocked vertices be tried again, more thoroughly. False when they have had all their tries.
  bool lookCloser();

  bool hasWrist() const { return mechanism_.jointCount() > graph_.chain.jointCount(); }
  /// Of an open vertex. Valid until another one opens.
  ConfigView witness(int vertex) const { return witnesses_[findings_[vertex].witness]; }

 private:
  struct Finding {
    int witness = -1;
    int tries = 0;
    float tightness = -1;
  };

  void propose(int vertex, int from, int attempt);
  void stirWrist(ConfigRef q, double deviation);

  const KinematicGraph& graph_;
  const Positioning& positioning_;
  const Mechanism& mechanism_;
  CollisionChecker& checker_;
  Random& random_;
  std::vector<Finding> findings_;
  VectorList witnesses_, admitted_;
  Config trial_;
  int triesAllowed_;
};

}  // namespace loopwright::kg
