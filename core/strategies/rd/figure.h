#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/model/config.h"
#include "core/model/lane_chain.h"
#include "core/strategies/rd/space.h"

namespace loopwright::rd {

/// Goes between some of a mechanism's joints and the nodes of a figure. One for each thread.
class Converter {
 public:
  virtual ~Converter() = default;

  virtual void nodesAt(const ConfigView& q, NodesRef nodes) = 0;
  /// Where a joint's limits allow several turns, it takes the one nearest to the value that `q` holds.
  virtual void jointsAt(const NodesView& nodes, ConfigRef q) = 0;
  /// The same for a shape and a state in each lane. False if this kind has no quicker way than one by one.
  virtual bool jointsInLanes(const Lanes* /*nodes*/, VectorList& /*states*/) { return false; }
  /// Puts the space's given nodes in place, at random where they are free. False for a draw that failed.
  virtual bool drawGiven(Random& random, NodesRef nodes) = 0;
};

/// A part of a mechanism seen as bars between nodes: a linkage, or a robot's loop of parallel revolute joints.
struct Figure {
  Space space;
  std::vector<int> joints;
  std::function<std::unique_ptr<Converter>(const Figure&)> makeConverter;
};

/// Why some loop of the mechanism is no figure, or why it has none, in words for the user.
std::optional<std::string> whyNoFigures(const Mechanism& mechanism);
/// The mechanism must outlive them.
std::vector<Figure> figuresOf(const Mechanism& mechanism);

// The two kinds.

std::optional<std::string> whyNoFigure(const LinkageLayout& layout);
Figure linkageFigure(const Mechanism& mechanism, const Group& group);

/// One for each closure that belongs to no linkage; or none, and the reason.
std::vector<Figure> loopFigures(const Mechanism& mechanism, std::optional<std::string>& whyNot);

}  // namespace loopwright::rd
