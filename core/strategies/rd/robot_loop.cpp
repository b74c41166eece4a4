#include <fmt/format.h>

#include "core/ik/loop.h"
#include "core/model/linkage_layout.h"
#include "core/strategies/rd/figure.h"

namespace loopwright::rd {
namespace {

constexpr double kShortestLink = 1e-6;

/// A planar loop as a polygon with a node on each axis. Its last link, where the two sides part, is the ground.
struct Polygon {
  struct Corner {
    int variable = 0;
    double sense = 1;  ///< The polygon bends there by `sense * value + bend`.
    double bend = 0;
    double length = 0;  ///< Of the link that follows.
  };

  std::vector<Corner> corners;

  explicit Polygon(const ik::Loop& loop) {
    Pose frame = Pose::Identity();
    Vector3 link = Vector3::Zero();
    double heading = 0;
    for (const ik::LoopJoint& joint : loop.joints) {
      const Pose before = frame;
      joint.pass(frame, joint.offset);
      link = frame.translation() - before.translation();
      const double next = std::atan2(link.y(), link.x());
      corners.push_back({joint.variable, std::copysign(1.0, before(2, 2)) * joint.multiplier,
                         next - std::exchange(heading, next), link.head<2>().norm()});
    }
    // The first corner bends from the last link, as the first joint's own frame sees it.
    const Vector3 arriving = frame.linear().transpose() * link;
    corners[0].bend -= std::atan2(arriving.y(), arriving.x());
  }

  Space space() const {
    const int last = static_cast<int>(corners.size()) - 1;
    Space space{{2, last + 1, {}, {{0, Vector3(corners[last].length, 0, 0)}, {last, Vector3::Zero()}}}, {0, last}};
    for (int i = 0; i < last; ++i) space.graph.bars.push_back({i, i + 1, {corners[i].length, corners[i].length}});
    space.tree = buildLinkTree(space.graph, space.given);
    return space;
  }
};

class LoopConverter : public Converter {
 public:
  LoopConverter(std::shared_ptr<const ik::LoopSet> loops, Polygon polygon, const BarGraph& graph)
      : loops_(std::move(loops)), corners_(std::move(polygon.corners)), graph_(graph) {}

  void nodesAt(const ConfigView& q, NodesRef nodes) override {
    const Eigen::VectorXd values = loops_->valuesOf(q);
    placeAnchors(nodes);
    double heading = 0;
    for (int i = 0; i + 2 < std::ssize(corners_); ++i) {
      heading += corners_[i].sense * values[corners_[i].variable] + corners_[i].bend;
      nodes.col(i + 1) = nodes.col(i) + corners_[i].length * Vector3(std::cos(heading), std::sin(heading), 0);
    }
  }

  void jointsAt(const NodesView& nodes, ConfigRef q) override {
    double heading = 0;
    for (int i = 0; i < std::ssize(corners_); ++i) {
      const Polygon::Corner& corner = corners_[i];
      const Vector3 link = nodes.col((i + 1) % nodes.cols()) - nodes.col(i);
      const double next = std::atan2(link.y(), link.x());
      const double value = corner.sense * (next - std::exchange(heading, next) - corner.bend);
      if (corner.variable < loops_->jointCount) q[corner.variable] += wrapAngle(value - q[corner.variable]);
    }
  }

  bool drawGiven(Random&, NodesRef nodes) override {
    placeAnchors(nodes);
    return true;
  }

 private:
  void placeAnchors(NodesRef nodes) const {
    for (const BarGraph::Anchor& anchor : graph_.anchors) nodes.col(anchor.node) = anchor.position;
  }

  std::shared_ptr<const ik::LoopSet> loops_;
  std::vector<Polygon::Corner> corners_;
  const BarGraph& graph_;
};

/// `taken` marks the variables that belong to a figure already, and gets this loop's.
std::optional<std::string> whyNoPolygon(const ik::LoopSet& set, const ik::Loop& loop, std::vector<bool>& taken) {
  const auto turns = [](const ik::LoopJoint& joint) { return joint.kind == ik::LoopJoint::Kind::Turns; };
  if (!loop.planar || !std::ranges::all_of(loop.joints, turns)) return "its joints are not all revolute and parallel";
  if (loop.size() < 3) return "it has fewer than three joints";
  for (const ik::LoopJoint& joint : loop.joints) {
    const std::string& name = set.variables[joint.variable].name;
    if (taken[joint.variable]) return fmt::format("it shares the joint '{}' with another loop or a linkage", name);
    if (set.mimicked[joint.variable]) return fmt::format("another joint mimics '{}'", name);
    if (joint.toNext.translation().head<2>().norm() < kShortestLink)
      return fmt::format("'{}' shares its axis with the next joint", name);
    taken[joint.variable] = true;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Figure> loopFigures(const Mechanism& mechanism, std::optional<std::string>& whyNot) {
  size_t ownLoops = 0;  // Linkages add their closures before any other.
  for (const LinkageLayout* layout : linkagesOf(mechanism)) ownLoops += layout->loopCount;
  const std::vector<Closure> closures(mechanism.closures.begin() + static_cast<long>(ownLoops),
                                      mechanism.closures.end());
  if (closures.empty()) return {};
  const auto set = std::make_shared<const ik::LoopSet>(ik::findLoops(mechanism, closures));
  if (set->tooLong) whyNot = "the scene's closures share their joints";
  std::vector<bool> taken(set->variableCount());
  for (const Group& group : mechanism.groups)
    if (group.linkage) std::fill_n(taken.begin() + group.firstJoint, group.jointCount, true);
  std::vector<Figure> figures;
  for (const ik::Loop& loop : set->loops) {
    if (const std::optional<std::string> reason = whyNoPolygon(*set, loop, taken)) {
      whyNot = fmt::format("the loop of '{}' is no polygon of bars: {}", closures[loop.closure].name, *reason);
      return {};
    }
    const Polygon polygon(loop);
    Figure& figure = figures.emplace_back(polygon.space());
    for (const Polygon::Corner& corner : polygon.corners)
      if (corner.variable < set->jointCount) figure.joints.push_back(corner.variable);
    figure.makeConverter = [set, polygon](const Figure& own) {
      return std::make_unique<LoopConverter>(set, polygon, own.space.graph);
    };
  }
  return figures;
}

}  // namespace loopwright::rd
