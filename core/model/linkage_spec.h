#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/geometry/shape.h"

namespace loopwright {

/// Bars between numbered nodes, as a scene describes them.
struct LinkageSpec {
  struct Bar {
    int from = 0;
    int to = 0;
    double shortest = 0;
    double longest = 0;  ///< Above `shortest` for a prismatic bar.
    int line = 0;
  };

  /// The bend at node `at`, from the bar that comes from node `from` to the bar that goes on to node `to`.
  struct BendLimit {
    int from = 0;
    int at = 0;
    int to = 0;
    double lower = 0;
    double upper = 0;
    int line = 0;
  };

  /// A recipe that made the bars, kept so that saving writes the recipe and not its result.
  struct Generator {
    std::string kind;
    std::map<std::string, double> values;
  };

  std::string name;
  int dimension = 2;
  double radius = 0.01;
  std::vector<Bar> bars;
  std::map<int, Vector3> anchors;
  std::vector<BendLimit> limits;
  std::optional<double> bend;    ///< The most that it may bend at any node with two bars.
  std::optional<Bounds> bounds;  ///< Where node 0 of a floating linkage may go.
  std::optional<Generator> generator;
  std::optional<Color> color;
  bool hidden = false;
  Place place;
};

}  // namespace loopwright
