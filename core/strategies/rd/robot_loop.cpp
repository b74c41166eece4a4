#include <fmt/format.h>

#include "core/ik/loop.h"
#include "core/model/linkage_layout.h"
#include "core/strategies/rd/figure.h"

namespace loopwright::rd {
namespace {

constexpr double kShortestLink = 1e-6;

bool hasLink(const ik::LoopJoint& joint) { return joint.toNext.translation().head<2>().norm() >= kShortestLink; }

/// A planar loop as a polygon with a node on each axis. Its last link, where the two sides part, is the ground.
struct Polygon {
  /// The polygon bends there by `offset` plus each joint's value times its sense.
  struct Corner {
    /// Variables with their senses. The last follows from the polygon; others on the same axis move freely.
    std::vector<std::pair<int, double>> joints;
    double offset = 0;
    double length = 0;  ///< Of the link that follows.

    double bendAt(const ConfigView& values, size_t jointCount) const {
      double bend = offset;
      for (size_t i = 0; i < jointCount; ++i) bend += joints[i].second * values[joints[i].first];
      return bend;
    }
  };

  std::vector<Corner> corners;

  explicit Polygon(const ik::Loop& loop) {
    int first = 0;
    while (!hasLink(loop.at(first + loop.size() - 1))) ++first;
    Pose frame = Pose::Identity();
    Vector3 link = Vector3::Zero();
    double heading = 0;
    Corner corner;
    for (int i = first; i < first + loop.size(); ++i) {
      const ik::LoopJoint& joint = loop.at(i);
      corner.joints.emplace_back(joint.variable, std::copysign(1.0, frame(2, 2)) * joint.multiplier);
      const Vector3 before = frame.translation();
      joint.pass(frame, joint.offset);
      if (!hasLink(joint)) continue;
      link = frame.translation() - before;
      const double next = std::atan2(link.y(), link.x());
      corner.offset = next - std::exchange(heading, next);
      corner.length = link.head<2>().norm();
      std::ranges::sort(corner.joints);  // A closure's own angle, which no state holds, has the highest number.
      corners.push_back(std::exchange(corner, {}));
    }
    // The first corner bends from the last link, as the first joint's own frame sees it.
    const Vector3 arriving = frame.linear().transpose() * link;
    corners[0].offset -= std::atan2(arriving.y(), arriving.x());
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
      heading += corners_[i].bendAt(values, corners_[i].joints.size());
      nodes.col(i + 1) = nodes.col(i) + corners_[i].length * Vector3(std::cos(heading), std::sin(heading), 0);
    }
  }

  void jointsAt(const NodesView& nodes, ConfigRef q) override {
    double heading = 0;
    for (int i = 0; i < std::ssize(corners_); ++i) {
      const Polygon::Corner& corner = corners_[i];
      const Vector3 link = nodes.col((i + 1) % nodes.cols()) - nodes.col(i);
      const double next = std::atan2(link.y(), link.x());
      const auto [variable, sense] = corner.joints.back();
      const double value = sense * (next - std::exchange(heading, next) - corner.bendAt(q, corner.joints.size() - 1));
      if (variable < loops_->jointCount) q[variable] += wrapAngle(value - q[variable]);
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
  if (std::ranges::count_if(loop.joints, hasLink) < 3) return "it has fewer than three axes";
  for (const ik::LoopJoint& joint : loop.joints) {
    const std::string& name = set.variables[joint.variable].name;
    if (taken[joint.variable]) return fmt::format("it shares the joint '{}' with another loop or a linkage", name);
    if (set.mimicked[joint.variable]) return fmt::format("another joint mimics '{}'", name);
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
      if (const int variable = corner.joints.back().first; variable < set->jointCount)
        figure.joints.push_back(variable);
    figure.makeConverter = [set, polygon](const Figure& own) {
      return std::make_unique<LoopConverter>(set, polygon, own.space.graph);
    };
  }
  return figures;
}

}  // namespace loopwright::rd
