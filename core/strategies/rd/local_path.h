#pragma once

#include <optional>
#include <vector>

#include "core/strategies/rd/space.h"

namespace loopwright::rd {

/// The straight line between two shapes in reachable-distance space. In the plane, triangles that end on their other
/// side have to pass through flat, so the line bends at a few shapes in which they are. One for each thread.
class LocalPath {
 public:
  explicit LocalPath(const Space& space) : space_(space), assembler_(space), via_(3, space.graph.nodeCount) {}

  void begin(const NodesView& from, const NodesView& to);
  /// False when some triangle cannot lie flat. It then keeps its side, and the path ends elsewhere.
  bool arrives();
  /// The shape at a time from 0 to 1; false where an ear does not fit.
  /// With `lastGiven`, the last given node is put there, and the shape turns and stretches after it.
  bool place(double time, NodesRef nodes, const Vector3* lastGiven = nullptr);

 private:
  struct Flip {
    int step = 0;
    double time = 0;
    Flat flat;
  };
  /// Where a leg of the path begins.
  struct Knot {
    double time = 0;
    std::vector<double> lengths;
    std::vector<double> turns;
  };

  void findTurn(const NodesView& from, const NodesView& to);
  void findFlips();
  void interpolateTops(double time);
  void wantBendsAt(double time);
  bool addKnot(int firstFlip, int lastFlip);
  void planNextFlips();

  const Space& space_;
  Assembler assembler_;
  Coordinates from_, to_, wanted_;
  std::vector<std::pair<double, double>> bends_;  // By step, at the apex: at the start and the end, unwrapped.
  std::vector<Flip> flips_;
  std::vector<std::pair<int, int>> waiting_;  // Runs of flips that are to happen at once, the next one last.
  std::vector<Knot> knots_;
  std::vector<Flat> flats_;
  Nodes via_;
  std::optional<Eigen::AngleAxisd> turn_;  // Of the whole shape about its one given node; `to_` is without it.
  int failures_ = 0;
  bool stranded_ = false;
};

}  // namespace loopwright::rd
