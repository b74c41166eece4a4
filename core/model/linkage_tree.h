#pragma once

#include <algorithm>
#include <vector>

#include "core/geometry/pose.h"

namespace loopwright {

/// The distances that two nodes may keep. Empty where `shortest` is above `longest`.
struct LengthRange {
  double shortest = 0;
  double longest = HUGE_VAL;

  double width() const { return longest - shortest; }
  /// Allows for the round-off of sums, so that a loop that closes only when flat still closes.
  bool isEmpty() const { return shortest > longest * (1 + 1e-13) + 1e-14; }
  double clamp(double length) const { return std::min(std::max(length, shortest), longest); }
  LengthRange within(const LengthRange& other) const {
    return {std::max(shortest, other.shortest), std::min(longest, other.longest)};
  }
};

/// What the triangle inequality leaves for one side, given the other two.
inline LengthRange thirdSide(const LengthRange& a, const LengthRange& b) {
  return {std::max({0.0, a.shortest - b.longest, b.shortest - a.longest}), a.longest + b.longest};
}

/// A position for each node of a linkage, in columns.
using Nodes = Eigen::Matrix3Xd;
using NodesView = Eigen::Ref<const Nodes>;
using NodesRef = Eigen::Ref<Nodes>;

struct BarGraph {
  struct Bar {
    int from = 0;
    int to = 0;
    LengthRange length;
  };
  struct Anchor {
    int node = 0;
    Vector3 position = Vector3::Zero();
  };

  int dimension = 2;
  int nodeCount = 0;
  std::vector<Bar> bars;
  std::vector<Anchor> anchors;

  double meanLength() const;
};

/// The hierarchy of virtual links of Tang, Thomas, Coleman and Amato, and the order in which it places the nodes.
///
/// Two links in series make a triangle over a virtual link. Links between the same two nodes are one link, which
/// closes a loop: its range is what all its triangles and its bar allow. Where neither rule applies, an ear is taken
/// off, to be fitted between two nodes that the rest has placed.
struct LinkTree {
  struct Link {
    int from = 0;
    int to = 0;
    LengthRange reach;
    int level = 0;  ///< 0 for a bar; otherwise one more than the highest link under it.
  };

  struct Step {
    enum class Kind {
      Swing,    ///< Places `to` anywhere within reach of `from`.
      Span,     ///< Places nothing: the link has to fit between its nodes.
      Triangle  ///< Places `apex`, by the link `left` from `from` and the link `right` from `to`.
    };

    Kind kind = Kind::Triangle;
    int link = 0;
    int from = 0;
    int to = 0;
    int apex = -1;
    int left = -1;
    int right = -1;
  };

  std::vector<Link> links;  ///< The bars come first, in their order.
  std::vector<Step> steps;  ///< From the top down.
  bool closable = true;     ///< False proves that no shape exists.
  /// Spans with an end that was not given. Without any, every draw from the ranges closes.
  int ears = 0;
  /// A link of one length that is such an ear, so that no draw fits it; -1 if there is none.
  int rigidEar = -1;
};

/// `given` are the nodes that are placed beforehand; every other must be connected to one. Takes about linear time.
LinkTree buildLinkTree(const BarGraph& graph, const std::vector<int>& given);

}  // namespace loopwright
