#include "core/model/linkage_shapes.h"

#include <fmt/format.h>

#include <complex>

#include "core/base/random.h"
#include "core/model/closure.h"
#include "core/model/scene.h"

namespace loopwright {
namespace {

constexpr double kLargestCorrection = 0.01;

/// Lays each ear as a circular arc between its ends, on the side away from what is there already.
class ArcLayout {
 public:
  explicit ArcLayout(const LinkageLayout& layout) : layout_(layout), nodes_(Nodes::Zero(3, layout.graph.nodeCount)) {
    for (const BarGraph::Anchor& anchor : layout.graph.anchors) put(anchor.node, anchor.position);
    if (layout.floats()) put(0, Vector3::Zero());
  }

  Nodes run() {
    const std::span<const Member> members = layout_.members;
    const auto earAt = [&](size_t first) {
      size_t last = std::min(first + 1, members.size());
      while (last < members.size() && !members[last].beginsEar) ++last;
      return members.subspan(first, last - first);
    };
    for (size_t first = 0; first < members.size();) {
      const std::span<const Member> ear = earAt(first);
      first += ear.size();
      if (!ear.back().closes) placeOpenEnd(ear, earAt(first));
      placeArc(ear);
    }
    return nodes_;
  }

 private:
  double lengthOf(const Member& member) const {
    const LengthRange& length = layout_.graph.bars[member.bar].length;
    return (length.shortest + length.longest) / 2;
  }

  void put(int node, const Vector3& position) {
    nodes_.col(node) = position;
    centre_ += (position - centre_) / ++placed_;
  }

  /// As far off as on a regular polygon: the one that the ear makes with the next, or else half of one.
  void placeOpenEnd(std::span<const Member> ear, std::span<const Member> next) {
    const int from = ear.front().from, to = ear.back().to;
    const bool looped = !next.empty() && std::minmax(next.front().from, next.back().to) == std::minmax(from, to);
    const auto own = static_cast<double>(ear.size()), sides = own + (looped ? static_cast<double>(next.size()) : own);
    double total = 0;
    for (const Member& member : ear) total += lengthOf(member);
    const double chord = total / own * std::sin(kPi * own / sides) / std::sin(kPi / sides);
    Vector3 outward = nodes_.col(from) - centre_;
    if (outward.norm() < 1e-9) outward = Vector3::UnitX();
    // Branches that leave one node fan out by the golden angle.
    outward = rotationAbout(Vector3::UnitZ(), 2.4 * branches_[from]++) * outward.normalized();
    put(to, nodes_.col(from) + chord * outward);
  }

  /// The ear's nodes in the complex plane, when it turns evenly through `angle` in all.
  const std::vector<std::complex<double>>& arc(std::span<const Member> ear, double angle) {
    double total = 0, travelled = 0;
    for (const Member& member : ear) total += lengthOf(member);
    points_.assign(1, 0);
    for (const Member& member : ear) {
      const double length = lengthOf(member);
      points_.push_back(points_.back() + std::polar(length, angle * (0.5 - (travelled + length / 2) / total)));
      travelled += length;
    }
    return points_;
  }

  void placeArc(std::span<const Member> ear) {
    const Vector3 from = nodes_.col(ear.front().from), chord = nodes_.col(ear.back().to) - from;
    double straighter = 0, rounder = kTurn;
    for (int halving = 0; halving < 48 && ear.size() > 1; ++halving) {
      const double middle = (straighter + rounder) / 2;
      (std::abs(arc(ear, middle).back()) > chord.norm() ? straighter : rounder) = middle;
    }
    const std::complex<double> level = std::polar(1.0, -std::arg(arc(ear, rounder).back()));
    const Vector3 along = chord.norm() > 0 ? chord.normalized() : Vector3::UnitX();
    Vector3 across = along.head<2>().norm() > 0 ? Vector3::UnitZ().cross(along).normalized() : Vector3::UnitX();
    if (across.dot(centre_ - from) > 1e-9) across = -across;
    for (size_t i = 1; i < ear.size(); ++i)
      put(ear[i].from, from + (points_[i] * level).real() * along + (points_[i] * level).imag() * across);
  }

  const LinkageLayout& layout_;
  Nodes nodes_;
  Vector3 centre_ = Vector3::Zero();
  double placed_ = 0;
  std::map<int, int> branches_;
  std::vector<std::complex<double>> points_;
};

std::string worstBar(const LinkageLayout& layout, const Nodes& nodes) {
  const auto lengthOf = [&](const BarGraph::Bar& bar) { return (nodes.col(bar.to) - nodes.col(bar.from)).norm(); };
  const auto gapOf = [&](const BarGraph::Bar& bar) {
    return std::abs(lengthOf(bar) - bar.length.clamp(lengthOf(bar)));
  };
  const auto worst = std::ranges::max_element(layout.graph.bars, {}, gapOf);
  return fmt::format("'{}/bar_{}' is {:.6g} m long, but its nodes {} and {} are {:.6g} m apart, a gap of {:.4g} mm",
                     layout.name, worst - layout.graph.bars.begin(), worst->length.clamp(lengthOf(*worst)), worst->from,
                     worst->to, lengthOf(*worst), gapOf(*worst) * 1e3);
}

/// A shape typed with few decimals misses a point or a direction that it is meant to keep.
bool settleInRestriction(const LinkageLayout& layout, Nodes& nodes) {
  const Restriction& restriction = *layout.restriction;
  BarGraph graph = layout.graph;
  const auto pin = [&](int node, Vector3 position) {
    if (layout.planar()) position.z() = layout.height;
    if (std::ranges::count(graph.anchors, node, &BarGraph::Anchor::node) > 0) return;
    graph.anchors.insert(std::ranges::upper_bound(graph.anchors, node, {}, &BarGraph::Anchor::node), {node, position});
    nodes.col(node) = position;
  };
  const Vector3 tip = restriction.nearest(nodes.col(restriction.node));
  if (restriction.direction) {
    const double length = (nodes.col(restriction.node) - nodes.col(restriction.behind)).norm();
    pin(restriction.behind, tip - graph.bars[restriction.bar].length.clamp(length) * *restriction.direction);
  }
  pin(restriction.node, tip);
  return settle(graph, nodes);
}

Nodes closedPoints(const LinkageLayout& layout, const std::vector<Vector3>& points, const Place& place) {
  const BarGraph& graph = layout.graph;
  if (std::ssize(points) != graph.nodeCount)
    throw InputError(place, fmt::format("'{}' has {} nodes, but {} positions are given", layout.name, graph.nodeCount,
                                        points.size()));
  Nodes typed(3, graph.nodeCount);
  for (int node = 0; node < graph.nodeCount; ++node) {
    typed.col(node) = points[node];
    if (!layout.planar()) continue;
    if (std::abs(points[node].z() - layout.height) > kLargestCorrection)
      throw InputError(place,
                       fmt::format("node {} of '{}' lies off its plane, z = {}", node, layout.name, layout.height));
    typed(2, node) = layout.height;
  }
  for (const BarGraph::Anchor& anchor : graph.anchors) {
    if (const double gap = (typed.col(anchor.node) - anchor.position).norm(); gap > kLargestCorrection)
      throw InputError(place, fmt::format("node {} of '{}' is off its anchor, with a gap of {:.4g} mm", anchor.node,
                                          layout.name, gap * 1e3));
    typed.col(anchor.node) = anchor.position;
  }
  Nodes nodes = typed;
  const auto isNear = [&](const Nodes& moved) { return (moved - typed).cwiseAbs().maxCoeff() <= kLargestCorrection; };
  if (Nodes kept = typed; layout.restriction && settleInRestriction(layout, kept) && isNear(kept)) return kept;
  if (!settle(graph, nodes) || !isNear(nodes))
    throw InputError(place, fmt::format("the linkage is not closed: {}; no change of up to {} in each node closes it",
                                        worstBar(layout, typed), kLargestCorrection));
  return nodes;
}

}  // namespace

void dragNode(const BarGraph& graph, Nodes& nodes, int node, Vector3 target) {
  constexpr int kMostPulls = 12;
  if (std::ranges::count(graph.anchors, node, &BarGraph::Anchor::node) > 0) return;
  if (graph.dimension == 2) target.z() = nodes(2, node);
  // Short pulls keep the shape on its branch.
  double stride = std::max(graph.meanLength() / 2, (target - nodes.col(node)).norm() / 4);
  const int pulls = std::clamp(40'000 / graph.nodeCount, 4, kMostPulls);
  for (int pull = 0; pull < pulls && nodes.col(node) != target; ++pull) {
    const Vector3 wanted = target - nodes.col(node);
    Nodes pulled = nodes;
    pulled.col(node) = wanted.norm() <= stride ? target : Vector3(nodes.col(node) + stride * wanted.normalized());
    Nodes held = pulled;
    if (settle(graph, held, node) && (held - nodes).colwise().norm().maxCoeff() <= 3 * stride)
      nodes = held;
    else if (settle(graph, pulled) && (target - pulled.col(node)).norm() < wanted.norm())
      nodes = pulled;
    else
      stride /= 2;
  }
}

std::optional<Nodes> restingNodes(const LinkageLayout& layout) {
  const BarGraph& graph = layout.graph;
  const int attempts = std::clamp(20'000 / graph.nodeCount, 2, 60);
  const Nodes arcs = ArcLayout(layout).run();
  const double scale = graph.meanLength();
  Random random(1);
  for (int attempt = 0; attempt < attempts; ++attempt) {
    Nodes nodes = arcs;
    for (int node = 0; node < graph.nodeCount; ++node)
      for (int axis = 0; axis < graph.dimension; ++axis)
        nodes(axis, node) += std::min(attempt, 10) * 0.1 * scale * random.uniform(-1, 1);
    for (const BarGraph::Anchor& anchor : graph.anchors) nodes.col(anchor.node) = anchor.position;
    if (settle(graph, nodes)) return nodes;
  }
  return std::nullopt;
}

void restLinkages(const Mechanism& mechanism, ConfigRef q) {
  for (const LinkageLayout* layout : linkagesOf(mechanism))
    if (const std::optional<Nodes> nodes = restingNodes(*layout)) LinkageKinematics(*layout).jointsAt(*nodes, q);
}

bool isClosedLinkage(const Mechanism& mechanism, const ConfigView& q) {
  return !linkagesOf(mechanism).empty() && widestGap(mechanism, forwardKinematics(mechanism, q)).within({1e-7, 1e-10});
}

Nodes exactNodes(const LinkageLayout& layout, const ConfigView& q) {
  constexpr double kExact = 1e-10, kNearlyClosed = 1e-5;
  Nodes nodes = nodePositions(layout, q);
  double share = 0, gap = 0;
  for (const Member& member : layout.members) {
    if (!member.closes || member.joint < 0) continue;
    const LengthRange& range = layout.graph.bars[member.bar].length;
    const double length = (nodes.col(member.to) - nodes.col(member.from)).norm();
    gap = std::max(gap, std::abs(length - range.clamp(length)));
    share = std::max(share, std::abs(length - range.clamp(length)) / range.longest);
  }
  // A loop that is plainly open is shown as it is.
  if (share > kExact && gap < kNearlyClosed) settle(layout.graph, nodes);
  return nodes;
}

Nodes nodesFrom(const LinkageLayout& layout, const GroupValues& given) {
  if (const auto* points = std::get_if<std::vector<Vector3>>(&given.values))
    return closedPoints(layout, *points, given.place);
  if (const auto* name = std::get_if<std::string>(&given.values); !name || *name != "rest")
    throw InputError(given.place, fmt::format("the linkage '{}' takes a list of its nodes' positions, or the word rest",
                                              layout.name));
  if (std::optional<Nodes> nodes = restingNodes(layout)) return *nodes;
  throw InputError(given.place, fmt::format("no closed shape of the linkage '{}' was found", layout.name));
}

}  // namespace loopwright
